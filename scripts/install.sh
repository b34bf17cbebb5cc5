#!/bin/sh
# Builds clipit and installs it under PREFIX, by default ~/.local: install.sh [PREFIX]
set -eu

fail() {
  echo "install.sh: $1" >&2
  exit 1
}

case ${1:-} in -*) fail "usage: install.sh [PREFIX]" ;; esac
prefix=${1:-$HOME/.local}
root=$(CDPATH='' cd -P -- "$(dirname -- "$0")/.." && pwd)

version=$("${JAVA_HOME:+$JAVA_HOME/bin/}javac" -version 2>&1 | sed -n 's/^javac \([0-9]*\).*/\1/p')
[ "${version:-0}" -ge 17 ] || fail "JDK 17 or newer was not found; install it, or set JAVA_HOME"
command -v mvn >/dev/null || fail "Maven was not found; install it"
mkdir -p "$prefix/bin" "$prefix/lib" "$prefix/share" 2>/dev/null ||
  fail "cannot write to $prefix; choose another folder"
prefix=$(CDPATH='' cd -- "$prefix" && pwd)
home=$prefix/lib/clipit
[ ! -e "$home" ] || [ -f "$home/lib/clipit.jar" ] || fail "$home is not an installed clipit; move it"

command=$prefix/bin/clipit
[ ! -e "$command" ] || [ -h "$command" ] || fail "$command is not clipit's link; move it"

build=$root/target/install
rm -rf "$build"
mkdir -p "$build/unpacked"
echo "Building clipit..."
mvn -B -q -f "$root/pom.xml" -Dquick -Dmaven.test.skip -Dbuild.folder="$build" package \
  >"$build/build.log" 2>&1 || fail "the build failed; $build/build.log has the details"
tar -xzf "$build"/clipit-*.tar.gz -C "$build/unpacked"

# File by file, so that whatever else was put there stays, and a running clipit keeps its jar.
cd "$build"/unpacked/clipit-*
find . -type f | while read -r file; do
  mkdir -p "$home/${file%/*}"
  cp -p "$file" "$home/$file.new"
  mv -f "$home/$file.new" "$home/$file"
done
ln -sf ../lib/clipit/bin/clipit "$command"
cp -R "$home/share/." "$prefix/share/"

echo "Installed $("$command" --version) as $command"
case :$PATH: in *:"$prefix/bin":*) ;; *) echo "Add $prefix/bin to your PATH." ;; esac
