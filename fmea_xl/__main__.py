import sys

from fmea_xl.cli import main

sys.exit(main())
