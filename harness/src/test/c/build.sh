#!/bin/sh
# Builds the faulty test driver: OUT_DIR/NAME.json for each fault, and their list in OUT_DIR/faults.tsv.
# With NAMEs, only those faults. Honours CC and CFLAGS. See docs/faulty-driver.md.
set -eu

if [ $# -lt 2 ]; then
    echo "usage: build.sh OUT_DIR SWIFTSHADER_SO [NAME]..." >&2
    exit 2
fi
if [ ! -f "$2" ]; then
    echo "build.sh: no SwiftShader library at $2" >&2
    exit 2
fi

absolute() { (CDPATH='' cd -- "$1" && pwd -P); }
mkdir -p -- "$1"
out=$(absolute "$1")
swiftshader=$(absolute "$(dirname -- "$2")")/$(basename -- "$2")
cd "$(absolute "$(dirname -- "$0")")"
shift 2

work=$(mktemp -d "$out/build.XXXXXX")
trap 'rm -rf "$work"' EXIT

# CC and CFLAGS are lists of words.
# shellcheck disable=SC2086
compile() { ${CC:-cc} -std=c11 -D_GNU_SOURCE -DVK_NO_PROTOTYPES -Iwrapper -O1 -Wall -Wextra -Werror ${CFLAGS:-} "$@"; }

# "nodelete" keeps a fault's history when the loader closes the library between instances.
compile -shared -fPIC -fvisibility=hidden -pthread -Wl,-z,nodelete -o "$work/driver.so" wrapper/*.c faults/*.c -ldl
cat faults/*.c | compile -E -P -DLIST_FAULTS -Ifaults - >"$work/expanded"
awk -F ' *@ *' -v OFS='\t' '$2 == "fault" {
    gsub(/_/, "-", $3); gsub(/" *"/, "", $6); gsub(/"/, "", $6)
    print $3, $4, $5, $6
}' "$work/expanded" >"$work/faults.tsv"

ln -sf "$swiftshader" "$out/wrapped-swiftshader.so"
cd "$work"
mkdir ready
names=${*:-$(cut -f 1 faults.tsv)}
set --
for name in $names; do
    if ! cut -f 1 faults.tsv | grep -Fqx -- "$name"; then
        echo "build.sh: no fault is named $name" >&2
        exit 2
    fi
    set -- "$@" "ready/$name.so"
    printf '{"file_format_version": "1.0.0", "ICD": {"library_path": "./%s.so", "api_version": "1.3.0"}}\n' \
        "$name" >"ready/$name.json"
done
# Copies, because a process loads all links to one file as one library. Renaming spares those that are in use.
tee "$@" <driver.so >/dev/null
mv ready/* faults.tsv "$out"
