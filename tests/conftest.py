import os

import pytest

pytest.register_assert_rewrite(
    "tests.support", "tests.reading.support", "tests.template_checks", "tests.sheet_of_calls"
)


def pytest_configure():
    """No test may reach the real Excel profile of whoever runs them."""
    os.environ.pop("APPDATA", None)
