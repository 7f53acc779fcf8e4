"""A stand-in for GitHub on loopback, with one repository and an empty catalog."""

import base64
from io import BytesIO
from pathlib import PurePosixPath
from zipfile import ZipFile

from aiohttp import web
from aiohttp.test_utils import TestServer

REPOSITORY = "owner/pro-display"
BRANCH = "main"
COMMIT = "c0ffee" * 6 + "c0de"


class GitHub:
    """Serves the files of a branch and of releases, each given as bytes by path."""

    def __init__(self, branch, releases):
        self._releases = releases
        self._refs = {BRANCH: branch, COMMIT: branch, COMMIT[:7]: branch, **releases}
        api, app = f"/api/repos/{REPOSITORY}", web.Application()
        for path, handler in {
            "/catalog/{section}/data.json": self._catalog,
            "/api/rate_limit": self._rate_limit,
            api: self._repository,
            f"{api}/releases": self._list_releases,
            f"{api}/branches/{BRANCH}": self._branch,
            f"{api}/git/trees/{{ref}}": self._tree,
            f"{api}/contents/{{path:.+}}": self._contents,
            f"/raw/{REPOSITORY}/{{ref}}/{{path:.+}}": self._raw,
            f"/github/{REPOSITORY}/archive/refs/{{kind}}/{{ref}}.zip": self._archive,
        }.items():
            app.router.add_get(path, handler)
        self.server = TestServer(app, host="127.0.0.1")

    @property
    def url(self):
        return f"http://127.0.0.1:{self.server.port}"

    def _files(self, request):
        ref = request.match_info.get("ref") or request.query.get("ref", BRANCH)
        if ref not in self._refs:
            raise _not_found()
        return self._refs[ref]

    def _file(self, request):
        if (data := self._files(request).get(request.match_info["path"])) is None:
            raise _not_found()
        return data

    async def _catalog(self, request):
        is_list = request.match_info["section"] in ("critical", "removed")
        return web.json_response([] if is_list else {})

    async def _rate_limit(self, request):
        return web.json_response({"resources": {"core": {"remaining": 5000}}})

    async def _repository(self, request):
        return web.json_response(
            {
                "id": 1,
                "full_name": REPOSITORY,
                "default_branch": BRANCH,
                "archived": False,
                "description": "Pro Display",
                "pushed_at": "2026-12-01T00:00:00Z",
                "topics": [],
            }
        )

    async def _list_releases(self, request):
        return web.json_response(
            [
                {"tag_name": tag, "draft": False, "prerelease": False, "assets": []}
                for tag in self._releases
            ]
        )

    async def _branch(self, request):
        return web.json_response({"name": BRANCH, "commit": {"sha": COMMIT}})

    async def _tree(self, request):
        files = self._files(request)
        folders = {str(up) for path in files for up in PurePosixPath(path).parents[:-1]}
        tree = [
            {"path": path, "type": "tree" if path in folders else "blob"}
            for path in sorted({*files, *folders})
        ]
        return web.json_response({"sha": COMMIT, "tree": tree, "truncated": False})

    async def _contents(self, request):
        content = base64.b64encode(self._file(request)).decode()
        return web.json_response({"encoding": "base64", "content": content})

    async def _raw(self, request):
        return web.Response(body=self._file(request))

    async def _archive(self, request):
        kind, ref = request.match_info["kind"], request.match_info["ref"]
        if (kind == "tags") != (ref in self._releases):
            raise _not_found()
        with ZipFile(body := BytesIO(), "w") as archive:
            for path, data in self._files(request).items():
                archive.writestr(f"pro-display-{ref}/{path}", data)
        return web.Response(body=body.getvalue())


def _not_found():
    return web.HTTPNotFound(
        text='{"message": "Not Found"}', content_type="application/json"
    )
