# Python 3.14 from Debian testing's packages, for a Debian machine that cannot reach GitHub.
# They are unpacked, not installed: nothing outside the given folder changes, and root is not needed.

debian_mirror() {
  apt-get indextargets --no-release-info --format '$(REPO_URI)' 2>/dev/null |
    awk '/\/debian\/?$/ && !found++'
}

# download_debs SCRATCH PACKAGE...: fetch packages and all that they need into SCRATCH/archives.
download_debs() {
  local scratch=$1 keyring=/usr/share/keyrings/debian-archive-keyring.gpg
  shift
  mkdir -p "$scratch"/{lists,archives}/partial
  touch "$scratch/status"
  echo "deb [signed-by=$keyring] $(debian_mirror) forky main" >"$scratch/forky.list"
  cat >"$scratch/apt.conf" <<EOF
Dir::Etc::SourceList "$scratch/forky.list";
Dir::Etc::SourceParts "-";
Dir::State::Lists "$scratch/lists";
Dir::State::Status "$scratch/status";
Dir::Cache "$scratch";
Acquire::http::Timeout "20";
Acquire::Languages "none";
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
EOF
  apt-get -qq -c "$scratch/apt.conf" update --error-on=any
  apt-get -qq -c "$scratch/apt.conf" install --download-only --no-install-recommends "$@"
}

# unpack_debian_python ROOT: leave a working ROOT/usr/bin/python3.14.
unpack_debian_python() (
  root=$1
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
  chmod 755 "$scratch" # Under root, apt downloads as a user of its own.
  download_debs "$scratch" python3.14 libpython3.14-dev libstdc++6 python3-pip-whl
  mkdir -p "$root"
  for deb in "$scratch"/archives/*.deb; do dpkg-deb --extract "$deb" "$root"; done

  # It needs a newer C library than the machine's, so it is pointed at the one beside it.
  libc=("$root"/usr/lib/*/libc.so.6)
  libraries=${libc[0]%/*}
  loader=("$libraries"/ld-linux*)
  python=$root/usr/bin/python3.14
  wheel=("$root"/usr/share/python-wheels/pip-*.whl)
  # Not Debian's own patchelf: version 0.18.0 leaves this interpreter unable to start.
  PIP_ROOT_USER_ACTION=ignore "${loader[0]}" --library-path "$libraries" \
    "$python" "${wheel[0]}/pip" install --quiet --target "$scratch/patchelf" patchelf
  "$scratch/patchelf/bin/patchelf" \
    --set-interpreter "${loader[0]}" --force-rpath --set-rpath "$libraries" "$python"

  # A package without a wheel is compiled, and the compiler looks for this header in /usr only.
  cp "$root/usr/include/${libraries##*/}/python3.14/pyconfig.h" "$root/usr/include/python3.14/"
)
