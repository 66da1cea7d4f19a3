"""The interface of a Python package, as a list of plain facts."""
import enum
import inspect
from inspect import Parameter

POSITIONAL = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
PROTOCOL = {"__init__", "__getitem__", "__setitem__", "__len__", "__iter__", "__enter__",
            "__exit__", "_repr_html_", "_repr_svg_"}


def function_facts(name, function):
    parameters = [parameter for parameter in inspect.signature(function).parameters.values()
                  if parameter.name != "self"]
    needed = []
    for place, parameter in enumerate(parameters):
        stars = {Parameter.VAR_POSITIONAL: "*", Parameter.VAR_KEYWORD: "**"}.get(parameter.kind)
        if stars:
            yield f"{name}() takes {stars}"
            continue
        where = f" at {place}" if parameter.kind in POSITIONAL else ""
        default = "" if parameter.default is Parameter.empty else f" = {parameter.default!r}"
        yield f"{name}() takes {parameter.name}{default}{where}"
        needed += [] if default else [parameter.name]
    yield f"{name}() needs {', '.join(needed) or 'nothing'}"


def member_facts(name, owner, member):
    value = inspect.getattr_static(owner, member, None)
    if isinstance(value, (classmethod, staticmethod)) or inspect.isfunction(value):
        yield from function_facts(f"{name}.{member}", getattr(owner, member))
        return
    yield f"{name}.{member} can be read"
    if isinstance(value, property) and value.fset:
        yield f"{name}.{member} can be set"


def class_facts(name, owner, package):
    if issubclass(owner, enum.Enum):
        yield from (f"{name}.{key} = {value.value}" for key, value in owner.__members__.items())
        return
    if issubclass(owner, BaseException):
        yield from (f"{name} is a {base.__name__}" for base in owner.__mro__[1:-2])
    fields = getattr(owner, "_fields", ())
    yield from (f"{name}.{field} is item {place}" for place, field in enumerate(fields))
    members = {member for base in owner.__mro__ if base.__module__.startswith(package.__name__)
               for member in [*vars(base), *vars(base).get("__annotations__", ())]}
    for member in sorted(members - set(fields)):
        if member in PROTOCOL or not member.startswith("_"):
            yield from member_facts(name, owner, member)


def facts_of(package):
    for name in package.__all__:
        thing = getattr(package, name)
        if inspect.isclass(thing):
            yield f"{name} is a class"
            yield from class_facts(name, thing, package)
        elif inspect.isfunction(thing):
            yield from function_facts(name, thing)
        else:
            yield f"{name} = {thing!r}"
