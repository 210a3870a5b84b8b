"""Serves what build.js made, on loopback only: JUPYTER_TOKEN=... /usr/bin/python3 serve.py PORT ROOT

Kernels are found through JUPYTER_PATH. Without JUPYTER_TOKEN, Jupyter makes a token and prints it.
"""
import signal
import sys
import tempfile
from pathlib import Path

from jupyterlab_server import LabServerApp

port, root = sys.argv[1:]
dist = Path(__file__).resolve().parent / "dist"

# A shell script's `&` leaves SIGINT ignored. Kernels would inherit that, and Stop would never reach them.
signal.signal(signal.SIGINT, signal.default_int_handler)

# Settings and open tabs last for one run, so that no run sees the theme of another.
with tempfile.TemporaryDirectory() as state:
    LabServerApp.launch_instance([
        "--no-browser",
        "--allow-root",
        "--ServerApp.ip=127.0.0.1",
        f"--ServerApp.port={port}",
        "--ServerApp.port_retries=0",
        "--MappingKernelManager.kernel_info_timeout=600",
        f"--ServerApp.root_dir={Path(root).resolve()}",
        f"--LabServerApp.static_dir={dist}/static",
        f"--LabServerApp.templates_dir={dist}/static",
        f"--LabServerApp.schemas_dir={dist}/schemas",
        f"--LabServerApp.themes_dir={dist}/themes",
        f"--LabServerApp.user_settings_dir={state}/settings",
        f"--LabServerApp.workspaces_dir={state}/workspaces",
    ])
