"""No one else gets in."""

import re
import sqlite3
import time

import pytest

from desk_staff import PASSWORD, STAFF, files_of
from linjebok.desk.store import accounts, database

SAMPLES = {"book": "provbanan", "state": "0" * 64, "number": 1, "path": "x", "view": "utkast"}
OPEN = {"assets.file", "signin.form", "signin.welcome"}
LEAST_ROLE = {
    "accounts": "admin",
    "editor": "editor",
    "history": "editor",
    "printing.proof": "editor",
    "preview": "editor",
    "readers": "admin",
    "reports": "editor",
}


def addresses(app):
    adapter = app.url_map.bind("localhost")
    for rule in app.url_map.iter_rules():
        values = {name: SAMPLES.get(name, "x") for name in rule.arguments - (rule.defaults or {}).keys()}
        values |= {"kind": "varning" if rule.endpoint == "bulletin.new" else "utgava"} if "kind" in values else {}
        for method in rule.methods - {"HEAD", "OPTIONS"}:
            yield rule.endpoint, method, adapter.build(rule.endpoint, values, method)[1:]


def test_every_route_checks_the_role(railway):
    own = [one for one in addresses(railway.app) if not one[0].startswith("phones.")]
    for endpoint, method, path in own:
        answer = railway.visitor().open(method, path)
        assert endpoint in OPEN or answer.path.startswith("/_desk/logga-in"), path
    for name, role in STAFF.items():
        visitor = railway.signed_in(name)
        for endpoint, method, path in own:
            least = LEAST_ROLE.get(endpoint) or LEAST_ROLE.get(endpoint.partition(".")[0], "duty")
            status = visitor.open(method, path).status
            assert (status == 403) == (accounts.ROLES.index(role) < accounts.ROLES.index(least)), (role, path)
            # No token was sent.
            assert method == "GET" or status in (400, 403), path


def test_a_view_that_names_no_role_opens_for_no_one(railway):
    railway.app.add_url_rule("/glomd", view_func=lambda: "hemligt")
    assert railway.signed_in("Chef").get("glomd").status == 403


def test_a_request_past_its_limit_is_refused_unread(railway, duty, editor):
    def sent(visitor, path, size):
        claimed = {"environ_overrides": {"CONTENT_LENGTH": str(size)}}
        return visitor.open("POST", path, content_type="multipart/form-data; boundary=x", **claimed).status

    upload, megabyte = "provbanan/rattelse/ladda-upp", 1024 * 1024
    assert sent(railway.visitor(), "logga-in", 2 * megabyte) == 413
    assert [sent(duty, upload, 2 * megabyte), sent(editor, upload, 101 * megabyte)] == [403, 413]
    assert editor.upload("rattelse", {"granvik.md": "Text\n" + " " * 2 * megabyte}).status == 200


def test_a_script_on_the_site_cannot_use_the_session(admin):
    assert admin.get("konton", headers={"Sec-Fetch-Mode": "cors"}).status == 403
    headers = admin.get("konton", headers={"Sec-Fetch-Mode": "navigate"}).response.headers
    assert headers["Cache-Control"] == "no-store"
    assert "frame-ancestors 'none'" in headers["Content-Security-Policy"]


def test_the_cookie_is_for_the_desk_alone(railway):
    visitor = railway.visitor()
    cookie = visitor.get("logga-in", base_url="https://localhost").response.headers["Set-Cookie"]
    assert {"Secure", "HttpOnly", "Path=/_desk/", "SameSite=Lax"} <= set(cookie.split("; "))


@pytest.mark.parametrize("ending", ["sign-out", "password", "link", "removal", "time"])
def test_a_session_ends_even_for_a_copy_of_its_cookie(railway, duty, ending, monkeypatch):
    copy = railway.visitor()
    copy.client.set_cookie("linjebok_desk", duty.client.get_cookie("linjebok_desk", path="/_desk/").value)
    assert copy.get("").path == "/_desk/"
    if ending == "sign-out":
        duty.get("konto").submit("Logga ut")
    elif ending == "password":
        assert "bytt" in duty.get("konto").submit("Byt", nuvarande=PASSWORD, losenord="x" * 10, igen="x" * 10).text
    elif ending == "time":
        later = time.time() + 12 * 3600 + 1
        monkeypatch.setattr(time, "time", lambda: later)
    else:
        railway.signed_in("Chef").get("konton").follow("Jour").submit("Skapa" if ending == "link" else "Ja, ta bort")
    assert copy.get("").path.startswith("/_desk/logga-in")


def test_signing_in_leads_on_within_the_desk_only(railway):
    def after(path):
        return railway.visitor().get(path).submit("Logga in", namn=" jour ", losenord=PASSWORD).path

    assert after("provbanan/nedsattning/ny") == "/_desk/provbanan/nedsattning/ny"
    assert {after(f"logga-in?till={to}") for to in ("//example.org", "/../x", "https://example.org")} == {"/_desk/"}


def test_guessing_is_slowed_but_locks_no_known_device_out(railway, duty):
    duty.get("konto").submit("Logga ut")
    stranger = railway.visitor()
    assert [stranger.sign_in("Jour", "fel").status for _ in range(6)] == [401] * 5 + [429]
    assert stranger.sign_in("Jour").status == 429
    others = [stranger.sign_in("Jour", "fel", environ={"REMOTE_ADDR": f"192.0.2.{n}"}).status for n in range(16)]
    assert others == [401] * 15 + [429]
    assert duty.sign_in("Jour").path == "/_desk/"
    assert [railway.visitor().sign_in("Red").status for _ in range(7)] == [200] * 7


def test_a_new_account_chooses_its_password_through_a_link_that_works_once(railway, admin):
    page = admin.get("konton").submit("Lägg till", namn="Natt <b>", roll="duty")
    link = re.search(r"http://localhost(/_desk/valkommen/\S+)", page.text)[1]
    assert railway.visitor().sign_in("Natt <b>", "x").status == 401
    form = railway.visitor().get(link)
    assert "från 10" in form.submit("Spara", losenord="kort", igen="kort").text
    assert form.submit("Spara", losenord=PASSWORD, igen=PASSWORD).path == "/_desk/"
    assert railway.visitor().get(link).status == 410
    assert "Natt &lt;b&gt;" in admin.get("logg").html
    assert "finns redan" in admin.get("konton").submit("Lägg till", namn="natt <B>").text


def test_the_last_admin_stays(admin):
    page = admin.get("konton").follow("Chef")
    assert [page.submit("Ja, ta bort").status, page.submit("Spara", roll="duty").status] == [409, 409]


def test_the_site_has_no_names_and_serves_nothing_of_the_data_folder(railway, duty):
    railway.desk.accounts.add("Zebra Jourhavande", "duty", PASSWORD, "")
    railway.signed_in("Zebra Jourhavande").issue()
    assert [name for name, data in files_of(railway.site).items() if b"Zebra" in data] == []
    assert railway.visitor().get("/../desk.sqlite3").status == 404
    assert PASSWORD.encode() not in b"".join(path.read_bytes() for path in railway.data.glob("desk.sqlite3*"))


def test_the_log_cannot_be_changed(railway):
    for sql in ("DELETE FROM log", "UPDATE log SET who = 'x'"):
        with pytest.raises(sqlite3.IntegrityError, match="cannot be changed"):
            railway.desk.database.execute(sql)


def test_a_database_is_migrated_whole_or_not_at_all(tmp_path, monkeypatch):
    monkeypatch.setattr(database, "MIGRATIONS", tmp_path)
    (tmp_path / "001.sql").write_text("CREATE TABLE one (x); INSERT INTO one VALUES (7);")
    database.Database(tmp_path / "data").close()
    (tmp_path / "002.sql").write_text("CREATE TABLE two (x); NONSENSE;")
    with pytest.raises(database.DatabaseError, match="NONSENSE"):
        database.Database(tmp_path / "data")
    (tmp_path / "002.sql").write_text("CREATE TABLE two AS SELECT * FROM one;")
    assert database.Database(tmp_path / "data").execute("SELECT x FROM two").fetchone()[0] == 7
    (tmp_path / "002.sql").unlink()
    with pytest.raises(database.DatabaseError, match="later Linjebok"):
        database.Database(tmp_path / "data")
