"""As much of pyRevit as the Friction button uses. Like the button, it runs under Python 2.7 and 3."""


class revit(object):
    doc = uidoc = None


class UI(object):
    class TaskDialog(object):
        shown = None

        @classmethod
        def Show(cls, title, text):
            cls.shown = text
