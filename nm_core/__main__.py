from nm_core.cli import main

raise SystemExit(main())
