from pyrevit import UI, revit
from pyrevit.compat import requests

import ductwise_revit

UI.TaskDialog.Show("ductwise", ductwise_revit.run(revit.doc, revit.uidoc.Selection.GetElementIds(), requests.post))
