"""Running jobs here, in local processes, or on a Dask cluster."""

import gc
import threading
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from dataclasses import replace
from multiprocessing import get_context

from reportgen.batch.jobs import Job, Outcome, run_job
from reportgen.errors import InputError, ReportgenError

_TURN = threading.Lock()
_CONNECT_SECONDS = 20
_DIED = "The worker building this site died, perhaps for want of memory."


def _run_and_tidy(job: Job) -> Outcome:
    try:
        return run_job(job)
    finally:
        gc.collect()  # a report's layout is one great cycle, and would pile up over many sites


def run_locally(jobs: list[Job], workers: int) -> Iterator[Outcome]:
    """`workers` is the number of cores to use: one site on each."""
    jobs = [replace(job, shares_machine=True) for job in jobs]
    if workers == 1:
        yield from map(_run_and_tidy, jobs)
        return
    waiting = {job.name: job for job in jobs}
    while waiting:
        for outcome in _in_pool(list(waiting.values()), workers):
            del waiting[outcome.name]
            yield outcome
        # A dead worker takes the pool with it. The jobs that were running are tried alone.
        for job in list(waiting.values())[:workers]:
            del waiting[job.name]
            yield next(_in_pool([job], 1), Outcome(job.name, "failed", _DIED))


def _in_pool(jobs: list[Job], workers: int) -> Iterator[Outcome]:
    pool = ProcessPoolExecutor(min(workers, len(jobs)), get_context("spawn"))
    try:
        for future in as_completed([pool.submit(_run_and_tidy, job) for job in jobs]):
            if not isinstance(future.exception(), BrokenProcessPool):
                yield future.result()
    except BrokenProcessPool:
        return
    finally:
        pool.shutdown(cancel_futures=True)


def run_on_cluster(jobs: list[Job], address: str) -> Iterator[Outcome]:
    """The scheduler hands the job of a worker that dies to another."""
    try:
        import distributed
    except ImportError:
        raise InputError(
            "--scheduler needs Dask distributed. Install reportgen with its 'cluster' extra."
        ) from None
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS)
        client.wait_for_workers(1, timeout=_CONNECT_SECONDS)
    except (OSError, ValueError) as error:
        raise ReportgenError(
            f"No scheduler with a worker answers at {address} ({error}). Start them, or check the address."
        ) from None
    with client:
        futures = {
            client.submit(_run_in_turn, replace(job, shares_machine=True), pure=False): job.name
            for job in jobs
        }
        for future in distributed.as_completed(list(futures)):
            name = futures.pop(future)
            if future.status == "finished":
                yield future.result()
            else:
                yield Outcome(
                    name, "failed", _DIED if future.status == "error" else "The scheduler was lost."
                )


def _run_in_turn(job: Job) -> Outcome:
    """Matplotlib's settings and netCDF's files belong to the process, so its threads take turns."""
    with _TURN:
        return _run_and_tidy(job)
