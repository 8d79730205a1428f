from ductwise.cli import main

raise SystemExit(main())
