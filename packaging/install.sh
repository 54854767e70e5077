#!/bin/sh
# For `make install` and `make uninstall`: install.sh install|uninstall BUILD SONAME
set -eu
action=$1 build=$2 soname=${3##*/}
: "${PREFIX?}" "${LIBDIR?}" "${DESTDIR?}"
version=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)

absolute() {
    case $1 in
    /*) printf '%s' "${1%/}" ;;
    \~/*) printf '%s' "$HOME/${1#??}" ;;
    *) printf '%s' "$PWD/${1%/}" ;;
    esac
}
prefix=$(absolute "$PREFIX") libdir=$(absolute "$LIBDIR" | tr -s /)
lib=$DESTDIR$libdir include=$DESTDIR$prefix/include
case $soname in
*.dylib) linked=libpwl.dylib ;;
*) linked=libpwl.so ;;
esac

if [ "$action" = uninstall ]; then
    rm -f "$include/pwl.h" "$lib/$soname" "$lib/$linked" "$lib/libpwl.a" "$lib/pkgconfig/pwl.pc" \
        "$lib/cmake/pwl/pwlConfig.cmake" "$lib/cmake/pwl/pwlConfigVersion.cmake"
    [ ! -d "$lib/cmake/pwl" ] || rmdir "$lib/cmake/pwl"
    exit 0
fi

# Paths within the prefix are written relative to it, so that the installation can be moved.
case $libdir in
"$prefix"/*)
    pc_libdir="\${prefix}${libdir#"$prefix"}"
    cmake_prefix="\${_pwl_lib}$(printf '%s' "${libdir#"$prefix"}" | sed 's,/[^/]*,/..,g')"
    ;;
*) pc_libdir=$libdir cmake_prefix=$prefix ;;
esac

for_sed() { printf '%s' "$1" | sed 's/[\\&|]/\\&/g'; }
for_pc() { for_sed "$(printf '%s' "$1" | sed 's/[ #&]/\\&/g')"; }
fill() {
    sed -e "s|@VERSION@|$version|" -e "s|@SONAME@|$soname|" \
        -e "s|@PC_PREFIX@|$(for_pc "$prefix")|" -e "s|@PC_LIBDIR@|$(for_pc "$pc_libdir")|" \
        -e "s|@CMAKE_PREFIX@|$(for_sed "$cmake_prefix")|" "packaging/$1.in" >"$2/$1"
}

umask 022
mkdir -p "$include" "$lib/pkgconfig" "$lib/cmake/pwl"
install -m 644 include/pwl.h "$include/pwl.h"
install -m 644 "$build/libpwl.a" "$lib/libpwl.a"
install -m 755 "$build/release/$linked" "$lib/$soname"
ln -sf "$soname" "$lib/$linked"
fill pwl.pc "$lib/pkgconfig"
fill pwlConfig.cmake "$lib/cmake/pwl"
fill pwlConfigVersion.cmake "$lib/cmake/pwl"
echo "Installed pwl $version in $DESTDIR$prefix"
