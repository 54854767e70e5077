"""The one setting that pyproject.toml cannot hold, since it depends on the interpreter."""

import sysconfig

from setuptools import setup

# setuptools refuses the stable ABI's tag on a free-threaded Python, which gets a wheel of its own.
free_threaded = sysconfig.get_config_var("Py_GIL_DISABLED")
setup(options={} if free_threaded else {"bdist_wheel": {"py_limited_api": "cp310"}})
