import sys

from fsrcheck.cli.main import main

sys.exit(main())
