"""A fake of the Revit API that keeps its rules: internal units, read-only parameters and transactions."""

FOOT = 0.3048


def _enum(names):
    return type("Enum", (object,), {name: name for name in names.split()})


BuiltInParameter = _enum(
    "RBS_DUCT_FLOW_PARAM CURVE_ELEM_LENGTH RBS_CURVE_DIAMETER_PARAM RBS_CURVE_WIDTH_PARAM RBS_CURVE_HEIGHT_PARAM"
)
ConnectorProfileType = _enum("Round Rectangular Oval")
TransactionStatus = _enum("Started Committed RolledBack")
SpecTypeId = _enum("HvacVelocity HvacFriction HvacPressure")
SpecTypeId.String = _enum("Text")


class UnitTypeId(object):
    """Each is the size of Revit's internal unit, which is made of feet, kilograms and seconds."""

    Meters = MetersPerSecond = FOOT
    CubicMetersPerSecond = FOOT**3
    Pascals = 1 / FOOT
    PascalsPerMeter = 1 / FOOT**2


class UnitUtils(object):
    ConvertFromInternalUnits = staticmethod(lambda value, unit: value * unit)
    ConvertToInternalUnits = staticmethod(lambda value, unit: value / unit)


class ElementId(int):
    def ToString(self):
        return str(int(self))


class Parameter(object):
    def __init__(self, document, value=None, spec=None, read_only=False):
        self.document, self.value, self.spec, self.IsReadOnly = document, value, spec, read_only
        self.Definition = self
        document.parameters.append(self)

    HasValue = property(lambda self: self.value is not None)

    def GetDataType(self):
        return self.spec

    def AsDouble(self):
        return self.value or 0.0

    def AsString(self):
        return self.value

    def Set(self, value):
        if self.IsReadOnly or not self.document.modifiable:
            raise RuntimeError("The parameter is read-only, or no transaction is open.")
        if isinstance(value, float) == (self.spec == "Text"):
            return False
        self.value = value
        return True


class Element(object):
    def __init__(self, document, **members):
        self.Id = ElementId(len(document.elements))
        self.__dict__.update(members)
        document.elements.append(self)


class MEPCurve(Element):
    def GetTypeId(self):
        return self.duct_type.Id

    def get_Parameter(self, built_in):
        return self.built_in.get(built_in)

    def LookupParameter(self, name):
        return self.named.get(name)


class Mechanical(object):
    Duct = type("Duct", (MEPCurve,), {})
    FlexDuct = type("FlexDuct", (MEPCurve,), {})
    DuctInsulation = type("DuctInsulation", (MEPCurve,), {})


class Document(object):
    def __init__(self, accepts_commits):
        self.elements, self.parameters, self.modifiable, self.accepts_commits = [], [], False, accepts_commits

    def GetElement(self, element_id):
        return self.elements[element_id]


class Transaction(object):
    def __init__(self, document, name):
        self.document = document

    def Start(self):
        self.before = [(parameter, parameter.value) for parameter in self.document.parameters]
        self.document.modifiable, self.status = True, "Started"

    def GetStatus(self):
        return self.status

    def Commit(self):
        return self._end("Committed") if self.document.accepts_commits else self.RollBack()

    def RollBack(self):
        for parameter, value in self.before:
            parameter.value = value
        return self._end("RolledBack")

    def _end(self, status):
        assert self.status == "Started"
        self.document.modifiable, self.status = False, status
        return status
