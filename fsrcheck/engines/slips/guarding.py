"""Running a check's function under all the guards."""

import inspect
from collections.abc import Callable, Iterator
from types import CodeType, FrameType, FunctionType

from fsrcheck.engines.obligation import Obligation, Obligations, each, observer
from fsrcheck.engines.slips.bindings import Bindings
from fsrcheck.engines.slips.comparisons import refuse_decided_comparisons
from fsrcheck.engines.slips.empty_domains import EmptyDomains
from fsrcheck.engines.slips.function_body import is_placeholder, refuse_loop_that_runs_once, refuse_slips_in
from fsrcheck.engines.slips.reduced import refuse_reduced_bool
from fsrcheck.engines.slips.source import SlipError


class _ObligationTracker:
    """The obligations that a check has made, and that nothing has looked at yet."""

    def __init__(self, check: CodeType | None, *, for_z3: bool) -> None:
        self._for_z3 = for_z3
        self.empty_domains = EmptyDomains(None if for_z3 else check)
        self._about_nothing: set[Obligation] = set()
        self._places: set[tuple[int, int]] = set()
        self.unread: dict[Obligation, tuple[CodeType, int]] = {}

    def made(self, obligation: Obligation, frame: FrameType) -> None:
        if self._for_z3:
            for keyword, value in (("show", obligation.show), ("given", obligation.given)):
                if isinstance(value, bool):
                    refuse_reduced_bool(frame, keyword)
        # An enumeration makes millions of obligations, so only the first at each place has its frame looked at.
        if (place := (id(frame.f_code), frame.f_lasti)) not in self._places or self._for_z3:
            self._places.add(place)
            refuse_decided_comparisons(frame)
        if self.empty_domains.is_about_nothing(frame):
            self._about_nothing.add(obligation)
        self.unread[obligation] = frame.f_code, frame.f_lineno

    def read(self, obligation: Obligation) -> None:
        self.unread.pop(obligation, None)

    def as_case(self, obligation: Obligation) -> Obligation:
        """One that shows ``all`` of nothing gives way to one that is no case. The check may go on to use its own."""
        if obligation not in self._about_nothing:
            return obligation
        self._about_nothing.remove(obligation)
        # A premise of the wrong type is left for the engine to refuse.
        is_true = obligation.given is True and obligation.show is True
        return Obligation(given=False, show=True) if is_true else obligation


class Guard:
    """Made when a check is declared."""

    def __init__(self, function: Callable[..., Obligations], *, parameter: str | None, for_z3: bool) -> None:
        self._function, self._parameter, self._for_z3 = function, parameter, for_z3
        written = inspect.unwrap(function)
        self._written = written if isinstance(written, FunctionType) else None
        self._bindings = Bindings(self._written) if self._written else None

    def run(self, size: int | None, *arguments: object) -> Iterator[Obligation]:
        """The check's obligations. An engine stops at one that fails, so what follows the last guards only a pass."""
        if self._written and self._bindings:
            self._bindings.refuse_if_changed()
            refuse_slips_in(self._written, self._parameter)
        tracker = _ObligationTracker(self._written and self._written.__code__, for_z3=self._for_z3)
        obligations = self._obligations(size, arguments)
        kinds_shown: set[type] = set()
        while obligation := _next(obligations, tracker):
            tracker.read(obligation)
            kinds_shown.add(type(obligation.show))
            yield tracker.as_case(obligation)
        for code, line in tracker.unread.values():
            if not is_placeholder(code, line):
                raise SlipError("this Obligation is never checked: yield it, or return it", code, line)
        if self._written:
            refuse_loop_that_runs_once(self._written)
        if self._for_z3 and kinds_shown == {bool}:
            message = "show is a bool that Python has already decided, so Z3 is asked nothing: it must be a formula"
            raise SlipError(message, self._written.__code__) if self._written else TypeError(message)

    def _obligations(self, size: int | None, arguments: tuple[object, ...]) -> Iterator[Obligation]:
        yield from each(self._function(*arguments, **({self._parameter: size} if self._parameter else {})))


def _next(obligations: Iterator[Obligation], tracker: _ObligationTracker) -> Obligation | None:
    token = observer.set(tracker)
    try:
        with tracker.empty_domains:
            return next(obligations, None)
    finally:
        observer.reset(token)
