import pytest

from fsrcheck.circuit.bits import truth_table
from fsrcheck.circuit.formats import read_circuit
from fsrcheck.errors import UsageError


@pytest.fixture
def saved(tmp_path):
    """Saves a file; in text, a semicolon stands for a line end."""

    def save(suffix, content):
        path = tmp_path / f"c.{suffix}"
        path.write_bytes(content if isinstance(content, bytes) else content.replace(";", "\n").encode())
        return path

    return save


@pytest.fixture
def table(saved):
    """The values of a file's output on the words 0, 1, 2, …, as a string of digits."""

    def read(suffix, content, output=None):
        circuit = read_circuit(saved(suffix, content), output)
        return "".join(map(str, truth_table(circuit.inputs, circuit)))

    return read


@pytest.fixture
def refusal(saved):
    """The message that a file is refused with, after the file's name."""

    def read(suffix, content, output=None):
        path = saved(suffix, content)
        with pytest.raises(UsageError) as error:
            read_circuit(path, output)
        assert str(error.value).startswith(str(path))
        return str(error.value).removeprefix(str(path))

    return read
