"""Where a program keeps the names of its objects, and how it gets and frees them."""

from enum import Enum, auto

from .code import Passing, Place, Variable
from .program import Program
from .state import ZERO, Object


class Home(Enum):
    VARIABLE = auto()
    FIELD = auto()
    BATCH = auto()


def declare(p: Program, variable: Variable, declarator: str, zero: str) -> None:
    if variable.owner:
        variable.owner.line(f"{variable.type} {declarator} = {zero};")
    else:
        linkage = "" if p.chance(0.2) else "static "
        p.globals.append(f"{linkage}{variable.type} {declarator};")


def stem_of(kind: str) -> str:
    return kind[0].lower() + kind[1:]


def generate(p: Program, made: Object) -> None:
    if not in_batch(made):
        p.call(f"glGen{made.kind}s", 1, p.address(made))


def temporary(p: Program, kind: str, stem: str) -> Place:
    """Declare a name that the current block deletes again."""
    variable = Variable(p.fresh(stem), p.function)
    p.line(f"GLuint {variable.name};")
    p.call(f"glGen{kind}s", 1, f"&{variable.name}")
    return Place(variable)


def delete(p: Program, *objects: Object) -> None:
    """Delete one object, or a whole batch."""
    first = objects[0]
    assert first.place
    whole = Place(first.place.variable)
    names = p.function.spell(whole) if len(objects) > 1 else p.address(first)
    p.call(f"glDelete{first.kind}s", len(objects), names)
    for deleted in objects:
        p.state.replace(deleted, ZERO)


def in_batch(made: Object) -> bool:
    return made.place is not None and made.place.variable.passing is Passing.ARRAY


class Names:
    """The names of one story, which are all kept in the same way."""

    def __init__(self, p: Program) -> None:
        self._p = p
        self._home = p.pick(*[Home.VARIABLE] * 3, Home.FIELD, Home.FIELD, Home.BATCH)
        self._owner = None if p.chance(0.35) else p.scene.function
        self._record: Variable | None = None
        self._held: list[Object] = []

    def hold(self, made: Object) -> None:
        """Give an object a place. Call it outside any branch or loop."""
        p = self._p
        if self._home is Home.BATCH:
            if not any(spare.kind == made.kind for spare in p.scene.spare):
                p.scene.spare += self.batch(made.kind, p.pick(2, 2, 3))
            spare = _take(p.scene.spare, made.kind)
            assert spare
            made.place = spare.place
            batch = next(batch for batch in p.scene.batches if spare in batch)
            batch[batch.index(spare)] = made
            return
        vacant = _take(p.scene.vacant, made.kind)
        made.place = vacant.place if vacant else self._new_place(made.kind)
        self._held.append(made)

    def batch(self, kind: str, count: int) -> list[Object]:
        """Generate an array of names, which the scene deletes at its end."""
        p = self._p
        name = p.fresh(f"{stem_of(kind)}s")
        array = Variable(name, self._owner, passing=Passing.ARRAY)
        declare(p, array, f"{name}[{count}]", "{0}")
        p.call(f"glGen{kind}s", count, p.function.spell(Place(array)))
        batch = [Object(kind, Place(array, index)) for index in range(count)]
        p.scene.batches.append(batch)
        return batch

    def release(self) -> None:
        """Delete the objects, unless they may live as long as the program."""
        p = self._p
        forever = self._owner is None and p.chance(0.5)
        for held in reversed(self._held):
            assert held.place
            if held.place.variable.owner or not forever:
                delete(p, held)
                p.scene.vacant.append(held)

    def _new_place(self, kind: str) -> Place:
        p = self._p
        name = p.fresh(stem_of(kind))
        if self._home is Home.VARIABLE:
            variable = Variable(name, self._owner)
            declare(p, variable, name, "0")
            return Place(variable)
        if not self._record:
            record = p.fresh("Model")
            passing = Passing.REFERENCE if p.is_cpp else Passing.POINTER
            self._record = Variable(record.lower(), self._owner, record, passing)
            declare(p, self._record, record.lower(), "{}" if p.is_cpp else "{0}")
        p.records.setdefault(self._record.type, []).append(name)
        return Place(self._record, name)


def _take(objects: list[Object], kind: str) -> Object | None:
    found = next((each for each in objects if each.kind == kind), None)
    if found:
        objects.remove(found)
    return found
