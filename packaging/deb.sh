#!/usr/bin/env bash
# Builds target/vatnest_VERSION_ARCH.deb. Needs dpkg-dev. Set DEB_MAINTAINER to "Name <address>" to publish it.
set -euo pipefail
cd "$(dirname "$0")/.."
umask 022

cargo build --release --locked
root="$(mktemp -d)"
trap 'rm -rf "$root"' EXIT
chmod 755 "$root"
program="$root/usr/bin/vatnest"
share="$root/usr/share"
from_input() { install -Dm644 /dev/stdin "$share/$1"; }

install -Ds target/release/vatnest "$program"
install -Dm644 -t "$share/applications" packaging/vatnest.desktop
install -Dm644 packaging/mime.xml "$share/mime/packages/vatnest.xml"
install -Dm644 assets/icon.png "$share/icons/hicolor/256x256/apps/vatnest.png"
install -Dm644 -t "$share/doc/vatnest" README.md
install -Dm644 -t "$share/doc/vatnest/docs" docs/*
{ cat LICENSE-MIT; python3 packaging/licences.py --texts; } | from_input doc/vatnest/copyright
"$program" completions bash | from_input bash-completion/completions/vatnest
"$program" completions zsh | from_input zsh/vendor-completions/_vatnest
"$program" completions fish | from_input fish/vendor_completions.d/vatnest.fish
"$program" manual | gzip -9n | from_input man/man1/vatnest.1.gz
for command in $("$program" -h | sed -n '/^Commands:/,/^$/s/^  \([a-z]\+\) .*/\1/p' | grep -vx help); do
    "$program" manual "$command" | gzip -9n | from_input "man/man1/vatnest-$command.1.gz"
done

mkdir "$root/debian" "$root/DEBIAN"
touch "$root/debian/control"
linked="$(cd "$root" && dpkg-shlibdeps -O usr/bin/vatnest | cut -d= -f2-)"
rm -r "$root/debian"
# The window opens these at run time, so no tool finds them.
opened="libgl1, libegl1, libx11-6, libx11-xcb1, libxcursor1, libxi6, libxkbcommon0, libxkbcommon-x11-0"
opened="$opened, libwayland-client0, libwayland-egl1"
version="$("$program" --version | cut -d' ' -f2)"
architecture="$(dpkg --print-architecture)"
cat > "$root/DEBIAN/control" <<CONTROL
Package: vatnest
Version: $version
Architecture: $architecture
Maintainer: ${DEB_MAINTAINER:-The vatnest project}
Installed-Size: $(du -sk "$root/usr" | cut -f1)
Depends: $linked, $opened
Recommends: xdg-desktop-portal | zenity, libdbus-1-3, libfontconfig1
Suggests: gmsh
Section: graphics
Priority: optional
Description: packs parts onto stereolithography build platforms
 Nests the true outlines of meshes and STEP solids by simulated annealing, in
 a window or from the command line. It also chooses build directions,
 estimates hours and resin, nests stencils on hides, and plans foil.
CONTROL
dpkg-deb --root-owner-group --build "$root" "target/vatnest_${version}_$architecture.deb"
