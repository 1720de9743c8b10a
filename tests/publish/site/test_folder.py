import json
from pathlib import Path

import pytest

from flycheap_edu import InputError
from flycheap_edu.publish.site.folder import RECORD, drafting


def put(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def build(out, files):
    with drafting(out) as draft:
        put(draft, files)


def contents(folder):
    paths = (path for path in folder.rglob("*") if path.is_file() and path.name != RECORD)
    return {path.relative_to(folder).as_posix(): path.read_text() for path in paths}


def test_a_rebuild_replaces_the_site_and_keeps_what_the_user_added(tmp_path):
    put(tmp_path, {".git/HEAD": "main"})
    build(tmp_path, {"index.html": "old", "gone/page.html": "old", "static/a.js": "old"})
    put(tmp_path, {"CNAME": "mine", "static/mine.js": "mine"})
    build(tmp_path, {"index.html": "new"})
    assert contents(tmp_path) == {".git/HEAD": "main", "CNAME": "mine", "static/mine.js": "mine", "index.html": "new"}
    assert not (tmp_path / "gone").exists()


@pytest.mark.parametrize(
    ("earlier", "users", "message"),
    [
        ({}, {"notes.txt": "mine"}, "holds files of yours, such as notes.txt"),
        ({"index.html": "old"}, {"index.html": "edited"}, "added or changed .*index.html"),
        ({"index.html": "old"}, {"new/page.html": "mine"}, "added or changed .*page.html"),
        ({"index.html": "old"}, {"new": "a file, where a folder is needed"}, "Cannot write the site"),
        ({"index.html": "old"}, {RECORD: "damaged"}, "holds files of yours"),
    ],
)
def test_a_users_file_is_never_replaced(tmp_path, earlier, users, message):
    build(tmp_path, earlier)
    put(tmp_path, users)
    before = contents(tmp_path)
    with pytest.raises(InputError, match=message):
        build(tmp_path, {"index.html": "new", "new/page.html": "new"})
    assert contents(tmp_path) == before


def test_a_record_cannot_reach_outside_its_folder(tmp_path):
    out = tmp_path / "site"
    build(out, {"index.html": "same"})
    put(tmp_path, {"outside.html": "same"})
    record = json.loads((out / RECORD).read_text())
    put(out, {RECORD: json.dumps(record | {"../outside.html": record["index.html"]})})
    build(out, {"index.html": "new"})
    assert (tmp_path / "outside.html").exists()


def test_moves_that_were_cut_short_are_finished_by_the_next_build(tmp_path, monkeypatch):
    build(tmp_path, {"a": "old", "b": "old"})
    replace = Path.replace

    def interrupted(path, target):
        replace(path, target)
        if path.name in ("a", "b"):
            raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", interrupted)
        with pytest.raises(KeyboardInterrupt):
            build(tmp_path, {"a": "new", "b": "new"})
    build(tmp_path, {"a": "newer", "b": "newer"})
    assert contents(tmp_path) == {"a": "newer", "b": "newer"}
