"""Finished checks, kept under a key of all that they depend on.

A check runs again when any of these changes:

- the source of its module, and of everything that the module imports, directly or not. Code that computes an import,
  or evaluates text as code, counts as importing all the claims and all of fsrcheck;
- any file in the folder of claims that is not a loaded module, Lean's sources included. Links are followed. Caches,
  build products and the files of ``--out`` are left out. A large folder is compared by its files' sizes and times;
- a module that changes another's data, or a library's, when it is imported;
- a file anywhere that the claims open, import or test for, a folder that they list, or an environment variable that
  they read;
- its size, its number of examples, or the seed;
- the version of Python or of any installed package.

What another program, a network, a database or a C library would answer cannot be followed. So once a module's code
starts a program, opens a connection, loads a C library or copies the whole environment, the checks that import that
module are not kept. Neither is a time-out or an error.
"""
