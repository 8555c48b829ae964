"""Replicas behind a real nginx, under a sub-path."""

import re
import sys
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import psutil
import pytest
from playwright.sync_api import expect

from tests.browser.app_page import FORMULA, enter, expect_in_link, field, heading, open_app
from tests.browser.player_page import player
from tests.browser.server import HOST, Server


@pytest.fixture(scope="module")
def cluster():
    command = [sys.executable, "-m", "nm_core", "cluster", "--replicas", "2", "--path", "/nm/"]
    server = Server(base_path="nm", command=command)
    yield server
    server.terminate()


def replicas(cluster):
    running = (child for child in cluster.processes() if child.status() != psutil.STATUS_ZOMBIE)
    return [child for child in running if "streamlit" in child.cmdline()]


def serving(cluster, page):
    """The replicas that hold a connection once nginx has let go of its idle ones: a websocket, that is."""
    for _ in range(100):
        busy = [
            replica
            for replica in replicas(cluster)
            if any(link.status == psutil.CONN_ESTABLISHED for link in replica.net_connections("tcp"))
        ]
        if len(busy) == 1:
            break
        page.wait_for_timeout(100)
    return busy


def wait_for(page, condition, failure):
    for _ in range(300):
        if condition():
            return
        page.wait_for_timeout(100)
    pytest.fail(failure)


def any_replica(cluster):
    """Requests with no cookie are spread over the replicas that nginx believes in."""
    with closing(HTTPConnection(HOST, cluster.port)) as connection:
        connection.request("GET", "/nm/_stcore/health")
        return re.search(r"nm_replica=\d+", connection.getresponse().headers.as_string())[0]


def test_a_student_carries_on_with_the_same_problem_when_their_replica_ends(cluster, page):
    responses, frames = [], []
    page.on("response", lambda response: responses.append(response))
    open_app(page, f"{cluster.url}/?example=rocha")
    enter(page, FORMULA, "-x^2 - 7y^2")
    expect_in_link(page, "f", "-x^2 - 7y^2")
    page.keyboard.press("Shift+ArrowRight")
    expect(player(page)).to_have_attribute("data-iteration", "1")
    page.wait_for_url("**at=*")
    addresses = [urlsplit(response.url) for response in responses if response.url.startswith("http")]
    assert [address.path for address in addresses if not address.path.startswith("/nm/")] == []

    [plotly] = [response for response in responses if response.url.endswith("plotly.min.js")]
    again = page.request.get(plotly.url).headers
    assert (again["x-cache"], again["content-encoding"]) == ("HIT", "gzip")
    assert "immutable" in again["cache-control"]

    [mine] = serving(cluster, page)
    page.reload()
    expect(player(page)).to_have_attribute("data-iteration", "1")
    assert serving(cluster, page) == [mine], "The session did not stick to its replica"

    with page.expect_websocket(lambda socket: socket.on("framereceived", frames.append) or True):
        mine.kill()
    assert page.request.get(f"{cluster.url}/_stcore/health").ok
    wait_for(page, lambda: any(b"7y^2" in frame for frame in frames), "The session was not rebuilt")
    page.wait_for_selector("[data-test-script-state=notRunning]")
    expect(player(page)).to_have_attribute("data-iteration", "1")
    expect(field(page, FORMULA)).to_have_value("-x^2 - 7y^2")
    enter(page, FORMULA, "-x^2 - 9y^2")
    expect(heading(page)).to_contain_text("9")

    wait_for(page, lambda: any_replica(cluster) != any_replica(cluster), "The replica did not come back")
    with page.expect_download() as download:
        page.get_by_role("button", name="Table (CSV)").click()
    assert download.value.failure() is None, "The download went to a replica that does not hold the session"


def test_the_root_leads_to_the_sub_path_with_its_query(cluster, page):
    for address in (cluster.url.removesuffix("nm"), cluster.url):
        response = page.request.get(f"{address}?example=rocha", max_redirects=0)
        assert response.headers["location"] == "/nm/?example=rocha"
