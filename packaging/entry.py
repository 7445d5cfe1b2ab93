"""Where the standalone programs start."""

import multiprocessing

if __name__ == "__main__":
    multiprocessing.freeze_support()
    from acsp_gui.cli import main

    main()
