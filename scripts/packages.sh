# Sourced by ./run and .ci/run: the Debian packages that the project needs, and how to get them.

# Without dpkg-dev, meson installs into lib64, where Debian's loader and CMake do not look.
library_packages=(gcc libc6-dev dpkg-dev meson ninja-build pkg-config libxml2-dev libpcre2-dev)
build_packages=("${library_packages[@]}" coinor-libcbc-dev)
quick_test_packages=(libcmocka-dev python3-pytest)
mapfile -t test_packages < <(grep -o '^[a-z][^ ]*' "$(dirname "${BASH_SOURCE[0]}")/../tests/needs.txt")
test_packages+=("${quick_test_packages[@]}")
lint_packages=(
    clang-format clang-tidy flake8 mypy
)
ci_packages=(
    debootstrap gcc-mingw-w64-x86-64-posix xz-utils
)

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

known_mirror() {
    apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p
}

# Prints the mirror of Debian that this system uses.
debian_mirror() {
    [ -n "$(known_mirror)" ] || as_root apt-get update -qq >&2 || true
    known_mirror | grep . || { echo "No mirror of Debian is among apt's sources." >&2; return 1; }
}

# Where there is no apt, it only names the packages: the system may have them under other names.
install_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "This needs the equivalents of Debian's: $*" >&2
        return 0
    fi
    local installed package missing=()
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
    for package in "$@"; do
        grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "Installing: ${missing[*]}" >&2
    {
        as_root apt-get update -qq || true # One unreachable source need not stop the install.
        as_root env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends "${missing[@]}"
    } >&2 </dev/null || {
        echo "Could not install them. As root, run: apt-get install ${missing[*]}" >&2
        return 1
    }
}
