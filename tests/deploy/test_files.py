"""The deployment files are valid, and agree with the service and with each other."""

import re
import subprocess
import sys
from pathlib import Path

import kubernetes_validate
import pytest
import yaml

from ductwise.settings import Settings, unknown_variables
from ductwise.version import __version__
from tests.support.places import ROOT, need_program

DEPLOY, DEFAULTS = ROOT / "deploy", Settings()
DOCKERFILE, NGINX = (ROOT / "Dockerfile").read_text(), (DEPLOY / "nginx.conf").read_text()
COMPOSE = yaml.safe_load((DEPLOY / "compose.yaml").read_text())
KUSTOMIZATION = yaml.safe_load((DEPLOY / "kubernetes/kustomization.yaml").read_text())
_LOADED = (yaml.safe_load((DEPLOY / "kubernetes" / name).read_text()) for name in KUSTOMIZATION["resources"])
MANIFESTS = {manifest["kind"]: manifest for manifest in _LOADED}
POD = MANIFESTS["Deployment"]["spec"]["template"]
(CONTAINER,) = POD["spec"]["containers"]


def test_hadolint_finds_nothing_in_the_dockerfile():
    beside_python = Path(sys.executable).with_name("hadolint")
    hadolint = beside_python if beside_python.exists() else need_program("hadolint")
    done = subprocess.run([hadolint, "--failure-threshold", "style", "Dockerfile"], cwd=ROOT, capture_output=True)
    assert (done.returncode, done.stdout) == (0, b"")


def test_the_image_is_built_from_files_that_exist_and_are_not_ignored():
    let_in = re.findall(r"^!(.+)", (ROOT / ".dockerignore").read_text(), re.MULTILINE)
    copied = " ".join(re.findall(r"^COPY (?!--)(.+) \S+$", DOCKERFILE, re.MULTILINE)).split()
    assert sorted(copied) == sorted(let_in)
    assert all((ROOT / name).exists() for name in copied)


@pytest.mark.parametrize("version", ["1.30", "1.37"])
@pytest.mark.parametrize("kind", ["Deployment", "Service", "HorizontalPodAutoscaler", "PodDisruptionBudget"])
def test_a_manifest_fits_its_schema(kind, version):
    assert kubernetes_validate.validate(MANIFESTS[kind], version, strict=True) == version


def test_the_schema_check_can_fail():
    with pytest.raises(kubernetes_validate.ValidationError):
        kubernetes_validate.validate(MANIFESTS["Service"] | {"spec": {"portz": []}}, "1.37", strict=True)


def test_the_manifests_refer_to_each_other():
    labels, spec = POD["metadata"]["labels"], {kind: manifest["spec"] for kind, manifest in MANIFESTS.items()}
    assert spec["Service"]["selector"] == labels
    assert spec["Deployment"]["selector"] == spec["PodDisruptionBudget"]["selector"] == {"matchLabels": labels}
    assert spec["HorizontalPodAutoscaler"]["scaleTargetRef"]["name"] == MANIFESTS["Deployment"]["metadata"]["name"]
    assert CONTAINER["ports"] == [{"name": spec["Service"]["ports"][0]["targetPort"], "containerPort": DEFAULTS.port}]
    assert CONTAINER["envFrom"][0]["configMapRef"]["name"] == KUSTOMIZATION["configMapGenerator"][0]["name"]
    assert KUSTOMIZATION["images"] == [{"name": CONTAINER["image"], "newTag": __version__}]


def test_the_pod_is_locked_down_and_can_still_write_its_jobs_files():
    user = int(re.search(r"^USER (\d+)", DOCKERFILE, re.MULTILINE)[1])
    assert POD["spec"]["securityContext"]["runAsUser"] == user != 0
    assert CONTAINER["securityContext"]["readOnlyRootFilesystem"]
    assert [mount["mountPath"] for mount in CONTAINER["volumeMounts"]] == ["/tmp"]
    assert all(service["read_only"] and "/tmp" in service["volumes"] for service in COMPOSE["services"].values())


@pytest.mark.parametrize("probe", ["startupProbe", "readinessProbe", "livenessProbe"])
def test_a_probe_asks_a_route_that_answers(client, probe):
    assert client.get(CONTAINER[probe]["httpGet"]["path"]).status_code == 200


def test_every_variable_is_a_setting():
    text = DOCKERFILE + "".join(path.read_text() for path in DEPLOY.rglob("*.*"))
    assert unknown_variables(dict.fromkeys(re.findall(r"DUCTWISE_\w+", text), "")) == {}


def test_nothing_gives_up_before_the_service_does():
    def nginx(directive):
        return int(re.search(rf"{directive} (\d+)", NGINX)[1])

    pause = int(CONTAINER["lifecycle"]["preStop"]["exec"]["command"][1])
    assert POD["spec"]["terminationGracePeriodSeconds"] > pause + DEFAULTS.stop_seconds
    assert all(int(one["stop_grace_period"][:-1]) > DEFAULTS.stop_seconds for one in COMPOSE["services"].values())
    assert min(DEFAULTS.stop_seconds, nginx("proxy_read_timeout")) > DEFAULTS.heavy_seconds
    assert nginx("keepalive_timeout") < DEFAULTS.client_timeout
    assert nginx("client_max_body_size") * 2**20 > DEFAULTS.max_ifc_bytes


def test_nginx_balances_over_the_replicas_of_the_compose_file():
    replicas = {name for name, service in COMPOSE["services"].items() if "build" in service}
    assert set(re.findall(rf"server (\S+):{DEFAULTS.port}", NGINX)) == replicas
    assert set(COMPOSE["services"]["nginx"]["depends_on"]) == replicas
    assert len(replicas) == 2
