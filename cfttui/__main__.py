import sys

if __name__ == "__main__":
    # `python -m` puts the current folder first on the path, where a struct.py would stand in for Python's own.
    if not sys.flags.safe_path:
        del sys.path[0]

    from cfttui.cli import main

    main()
