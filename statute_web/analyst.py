"""An analysis process: it reads one job on standard input, and writes its findings as they come.

It is a process so that an edit can stop it at once, and so that its memory goes with it.
"""

import os
import pickle
import sys

# The server's own work, such as the typical lives, goes first.
NICENESS = 5


def main() -> None:
    # The solver processes inherit standard output, so findings leave by a private copy of it.
    out = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    if sys.platform != "win32":
        os.nice(NICENESS)
    # Each solver process imports this module, so the rest is imported here.
    from properties.checking.searches import load_the_provers
    from properties.checking.workers import prepare, seldom_collecting, stop_workers
    from statute_cli.options.search import SearchOptions

    SearchOptions().start_the_search()
    prepare(load_the_provers, SearchOptions().processes)
    from statute.errors import InputError
    from statute.language import set_language
    from statute_web.findings import Findings
    from statute_web.jobs import perform

    def tell(findings: Findings) -> None:
        pickle.dump(findings, out)
        out.flush()

    try:
        job = pickle.load(sys.stdin.buffer)
        set_language(job.language)
        with seldom_collecting():
            tell(perform(job, tell))
    except InputError as error:
        tell(Findings(done=True, error=str(error)))
    except Exception as failure:
        tell(Findings(done=True, error=f"{type(failure).__name__}: {failure}", crashed=True))
    finally:
        stop_workers(idle_too=True)


if __name__ == "__main__":
    main()
