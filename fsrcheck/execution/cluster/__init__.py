"""Running tasks on a Dask cluster, whose machines share no files with this one.

Each worker is compared with the client before it gets a task, and its files again after each task. A worker that
differs ends the run with an error that names it.

A task whose worker or process is killed runs again, and is an error once it has lost three workers. A machine that
stops answering counts as lost when the scheduler gives it up, after Dask's ``worker-ttl``. The run ends with an error
if the scheduler cannot be reached or falls silent, if no worker comes in time, or if the last worker with Lean is lost
and none replaces it. Workers stop the tasks of a client that has gone.
"""
