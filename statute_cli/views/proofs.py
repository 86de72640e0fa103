"""What a proof assumed and what it cost, in the terminal."""

from properties.checking.solver_calls import SolverCall
from properties.claims import ASSUMPTIONS
from properties.settings import Settings
from statute.language import say
from statute_cli.terminal import console, plain
from statute_cli.views.layout import bullets, new_table, show

COSTLIEST = 10


def assumptions_in_a_line() -> str:
    return say(
        '"Proved" holds of every record, under the assumptions that --all lists.',
        "「証明済み」はあらゆる加入記録で成り立つことです。その前提は --all で表示します。",
    )


def print_assumptions(settings: Settings) -> None:
    show(
        say(
            '"Proved" covers every ledger, assuming:',
            "「証明済み」はすべての原簿についてのもので、前提は次のとおりです。",
        ),
        style="bold",
    )
    bullets(map(str, ASSUMPTIONS))
    show(
        say(
            f"Searched first: {len(settings.saved)} saved ledgers, {settings.examples} Hypothesis "
            f"lives (seed {settings.seed}).",
            f"先に保存済み原簿{len(settings.saved)}件と "
            f"Hypothesis の{settings.examples}件（シード{settings.seed}）を調べました。",
        ),
        style="dim",
    )


def print_stats(calls: list[SolverCall]) -> None:

    solver = f"Z3 {calls[0].z3_version}" if calls else "Z3"
    total = sum(call.rlimit for call in calls)
    title = say(
        f"{len(calls)} calls to {solver}, rlimit count {total:,}; the costliest:",
        f"{solver} の呼び出し{len(calls)}件、rlimit count {total:,}。上位:",
    )
    table = new_table(
        say("Claim", "主張"),
        say("Example", "該当例"),
        "rlimit",
        say("Build s", "構築 秒"),
        say("Solve s", "求解 秒"),
        "MB",
        right=range(1, 6),
        margin=True,
    )
    for call in sorted(calls, key=lambda call: -call.rlimit)[:COSTLIEST]:
        table.add_row(
            plain(call.claim) + say(" (cached)", "（キャッシュ）") * call.cached,
            call.verdict,
            f"{call.rlimit:,}",
            f"{call.build_seconds:.2f}",
            f"{call.solve_seconds:.2f}",
            f"{call.memory_mb:.0f}",
        )
    console().print(title, table, sep="\n")
