import pytest

from fsrcheck.digests import digest, read_sealed, write_sealed


def test_a_digest_follows_the_data_and_not_the_order_of_keys():
    assert digest({"a": 1, "b": b"x"}) == digest({"b": b"x", "a": 1})
    assert len({digest("a", "b"), digest("ab"), digest(["a", "b"]), digest(b"a", "b"), digest("\ud800", "b")}) == 5


@pytest.mark.parametrize(
    "damage", [lambda text: text.replace(b"true", b"null"), lambda text: text[:-1], lambda _: b"", lambda _: b"\xff\n"]
)
def test_a_damaged_file_has_no_value(tmp_path, damage):
    write_sealed(tmp_path / "entry", {"holds": True, "text": "ℓ\n"})
    assert read_sealed(tmp_path / "entry") == {"holds": True, "text": "ℓ\n"}
    (tmp_path / "entry").write_bytes(damage((tmp_path / "entry").read_bytes()))
    assert read_sealed(tmp_path / "entry") is None


def test_a_sealed_file_cannot_pass_for_another(tmp_path):
    write_sealed(tmp_path / "one", 1)
    (tmp_path / "one").rename(tmp_path / "other")
    assert read_sealed(tmp_path / "one") is read_sealed(tmp_path / "other") is None
