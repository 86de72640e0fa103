"""Where a reader sends what it finds wrong."""

from collections import Counter
from collections.abc import Callable

from statute.errors import InputError
from statute.language import say

Warn = Callable[[str], None]

MAX_ERRORS = 1000
# A habit repeated down a long file would otherwise bury every other warning.
WARNINGS_OF_A_KIND = 20


def at_row(source: str, line: int) -> str:
    return say(f"{source}, row {line}", f"{source}, {line}行目") if line else source


def past_limit(place: str, en: str, ja: str, remedy: str) -> InputError:
    cause = say(f"is past the limit of {en}.", f"上限（{ja}）を超えています。")
    return InputError(place, cause, remedy)


class Problems:
    """Raises the first error, or with `collect` keeps every one in `errors`."""

    def __init__(self, warn: Warn | None = None, collect: bool = False) -> None:
        self.errors: list[InputError] = []
        self.listening = warn is not None
        self._warn = warn or (lambda message: None)
        self._collect = collect
        self._kinds: Counter[str] = Counter()

    def error(self, error: InputError) -> None:
        if not self._collect:
            raise error from None
        if len(self.errors) == MAX_ERRORS:
            raise InputError(
                error.place,
                say(
                    f"checking stopped here, after {MAX_ERRORS:,} errors.",
                    f"エラーが{MAX_ERRORS:,}件を超えたため、ここで検査をやめました。",
                ),
                say("Mend those and check again.", "それらを直してから再度検査してください。"),
            )
        self.errors.append(error)

    def warn(self, place: str, message: str, kind: str = "") -> None:
        """Of one `kind`, only the first few are shown, unless everything is being collected."""
        self._kinds[kind] += 1
        count = 0 if self._collect or not kind else self._kinds[kind]
        if count == WARNINGS_OF_A_KIND:
            message += say(
                " `statute validate` lists any more like this.",
                " 同種の警告の残りは statute validate で表示されます。",
            )
        if count <= WARNINGS_OF_A_KIND:
            self._warn(f"{place}: {message}")
