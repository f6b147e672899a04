"""The version of fsrcheck."""

VERSION = "0.1.0"
