# Sourced by ./run and the test scripts: makes $venv on first use, and again when pyproject.toml changes.
# Expects $root, the project's folder. -P keeps Python from importing what lies in the current folder.

venv="$root/.venv"

find_python() {
    for candidate in ${PYTHON:-} python3 python3.14 python3.13 python3.12 python3.11 python; do
        if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$candidate"
            return
        fi
    done
    echo "cfttui needs Python 3.11 or later. Install it, or name it: PYTHON=/path/to/python $0" >&2
    return 2
}

# prepare NAME [EXTRAS [PINS...]]: a stamp a NAME records what was installed, and where.
prepare() {
    stamp="$venv/installed-$1"
    wanted="$root $(cksum < "$root/pyproject.toml")"
    if [ -x "$venv/bin/python" ] && [ "$(cat "$stamp" 2>/dev/null)" = "$wanted" ]; then
        return
    fi
    package="$root${2:-}"
    shift $(($# < 2 ? $# : 2))
    echo "Installing cfttui and its libraries into $venv ..." >&2
    if ! "$venv/bin/python" -P -m pip --version >/dev/null 2>&1; then
        python=$(find_python) || exit 2
        "$python" -P -m venv --clear "$venv" >&2
    fi
    "$venv/bin/python" -P -m pip install --quiet --disable-pip-version-check --editable "$package" "$@" >&2
    echo "$wanted" > "$stamp"
}
