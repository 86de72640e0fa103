from textwrap import dedent

import pytest

from statute.drafts import load_version
from statute.errors import InputError
from statute.language import speaking


@pytest.fixture
def write(tmp_path):
    def written(text, name="draft.yaml"):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else dedent(text).encode())
        return path

    return written


@pytest.fixture
def refusal(write):
    """The message with which a draft is refused, with its folder left out."""

    def refused(text, name="draft.yaml"):
        path = write(text, name)
        with speaking("en"), pytest.raises(InputError) as caught:
            load_version(path)
        return str(caught.value).replace(f"{path.parent}/", "")

    return refused
