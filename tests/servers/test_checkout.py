"""A checkout made where Git cannot, or may not, make symlinks."""

import os
import shutil
import subprocess
import sys

from tests.daemon.service.processes import ROOT


def test_an_editable_install_needs_no_symlinks(tmp_path):
    package = tmp_path / ".src" / "berthplan"
    package.mkdir(parents=True)
    shutil.copy(ROOT / ".src" / "berthplan" / "__init__.py", package)
    for name in ("daemon", "db", "migrations", "solver"):
        (package / name).write_text(f"../../{name}")
        (tmp_path / name).symlink_to(ROOT / name)
    script = "from berthplan.daemon import cli; cli.main(['init']); print(cli.__file__)"
    environment = os.environ | {"PYTHONPATH": str(package.parent)}
    said = subprocess.check_output([sys.executable, "-c", script], env=environment, text=True)
    assert "is ready" in said
    assert said.endswith(f"{tmp_path}/daemon/cli/__init__.py\n")
