import os

import pytest

from fsrcheck.cache.data_files import DataFiles


def digest(folder):
    return DataFiles(folder, without=[folder / "loaded.py"]).digest


def write(file, text="text"):
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(text)


@pytest.mark.parametrize("name", ["data", ".hidden", "deep/er/helper.py", "results.json", "lean/lake-manifest.json"])
def test_adding_editing_and_renaming_a_file_count(tmp_path, name):
    digests = [digest(tmp_path)]
    for text in ("", "1", "2"):
        write(tmp_path / name, text)
        digests.append(digest(tmp_path))
    (tmp_path / name).rename(tmp_path / "other")
    assert len({*digests, digest(tmp_path)}) == 5


@pytest.mark.parametrize(
    "name",
    ["loaded.py", "__pycache__/a.pyc", "lean/.lake/b", ".git/HEAD", ".hypothesis/x", "env/pyvenv.cfg", ".a.py.swp"],
)
def test_loaded_modules_and_by_products_do_not(tmp_path, name):
    before = digest(tmp_path)
    write(tmp_path / name)
    assert digest(tmp_path) == before


def test_links_are_followed_even_in_circles(tmp_path):
    folder = tmp_path / "claims"
    write(folder / "own")
    for name, target in {"file": "../file", "folder": "../folder", "circle": ".", "itself": "itself"}.items():
        (folder / name).symlink_to(target)
    digests = [digest(folder)]
    for name, text in (("file", "1"), ("file", "2"), ("folder/data", "1"), ("folder/data", "2")):
        write(tmp_path / name, text)
        digests.append(digest(folder))
    assert len(set(digests)) == 5


def test_a_large_folder_is_not_read_and_still_shows_an_edit_that_keeps_size_and_date(tmp_path):
    write(tmp_path / "data", "1")
    with (tmp_path / "huge").open("wb") as sparse:
        sparse.truncate(2**40)
    before, status = digest(tmp_path), (tmp_path / "data").stat()
    assert digest(tmp_path) == before
    while (tmp_path / "data").stat().st_ctime_ns == status.st_ctime_ns:
        write(tmp_path / "data", "2")
        os.utime(tmp_path / "data", ns=(status.st_atime_ns, status.st_mtime_ns))
    assert digest(tmp_path) != before


def test_an_edit_during_the_audit_is_noticed(tmp_path):
    files = DataFiles(tmp_path, without=[])
    assert not files.digest_may_mislead()
    write(tmp_path / "data")
    assert files.digest_may_mislead()
