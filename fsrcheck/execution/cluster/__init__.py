"""Running tasks on a Dask cluster, whose machines share no files with this one."""
