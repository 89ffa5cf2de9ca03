#!/usr/bin/env python3
"""Checks the manifests without a container engine: deploy/rehearse.py compose|cluster|studio-node

Renders and validates them, then starts each service with exactly the environment that its image and manifest give it,
as the image's user and in a network namespace of its own, and puts a call on air. Nothing can leave the namespaces.
Kafka, Redis and PostgreSQL are the launcher's builds, with the manifests' settings.

Needs root on Linux, iproute2, openssl, PyYAML, Compose, kubectl and kubernetes-validate, and a studio that has been
started once, so that it is built and has its models and servers in the cache.
"""

import base64
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import time
import urllib.request
from pathlib import Path
from typing import NamedTuple

import yaml

ROOT = Path(__file__).resolve().parent.parent
BUILT = Path(os.environ.get("OPENLINES_HOME", ROOT))
CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "openlines"
SERVERS = ("kafka", "redis", "postgres")
MODELS = ("whisper", "silero", "piper")
NETWORK = "198.51.100."
WORK = Path("/mnt")
PATH = "/usr/sbin:/usr/bin:/sbin:/bin"
JAVA = os.path.realpath(shutil.which("java"))
QUICK_JAVA = JAVA + " -XX:+UseSerialGC -XX:TieredStopAtLevel=1"
OPENER = urllib.request.build_opener(urllib.request.ProxyHandler({}))


class Container(NamedTuple):
    environment: dict
    arguments: list
    memory: str  # as Java takes it
    read_only: bool


def run(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


def render_compose(folder):
    """Each container, by name."""
    run(ROOT / "deploy/secrets.sh", folder / ".env")
    shutil.copy(ROOT / "docker-compose.yml", folder)
    compose = ["docker-compose"] if shutil.which("docker-compose") else ["docker", "compose"]
    services = json.loads(run(*compose, "config", "--format", "json", cwd=folder))["services"]
    return {
        name: Container(each["environment"], each.get("command"), each.get("mem_limit"), each.get("read_only", False))
        for name, each in services.items()
    }


def render_kubernetes(folder, overlay):
    copy = shutil.copytree(ROOT / "deploy/kubernetes", folder / "kubernetes", ignore=shutil.ignore_patterns("*.env"))
    run(ROOT / "deploy/secrets.sh", copy / "cluster/secrets.env")
    (copy / "studio-node/secrets.env").write_text("KAFKA_PASSWORD=rehearsal\n")
    pem = copy / "studio-node/kafka.pem"
    run(*shlex.split(f"openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=kafka.example.com -keyout {pem}"),
        "-addext", "subjectAltName=DNS:kafka.example.com", "-out", folder / "ca.pem", stderr=subprocess.DEVNULL)
    pem.write_text(pem.read_text() + (folder / "ca.pem").read_text())
    shutil.copy(pem, folder)
    (folder / "all.yaml").write_text(run("kubectl", "kustomize", copy / overlay))
    run("kubernetes-validate", "--strict", folder / "all.yaml")
    resources = list(yaml.safe_load_all((folder / "all.yaml").read_text()))
    values = {each["metadata"]["name"]: each["data"] for each in resources if each["kind"] == "ConfigMap"}
    for secret in (each for each in resources if each["kind"] == "Secret"):
        values[secret["metadata"]["name"]] = {k: base64.b64decode(v).decode() for k, v in secret["data"].items()}
    return {
        each["metadata"]["name"]: container_of(each, values)
        for each in resources
        if each["kind"] in ("Deployment", "StatefulSet")
    }


def container_of(workload, values):
    """Works out the environment as the kubelet does."""
    container = workload["spec"]["template"]["spec"]["containers"][0]
    environment = {}

    def expand(text):
        return re.sub(r"\$\((\w+)\)", lambda match: environment.get(match[1], match[0]), text)

    for source in container.get("envFrom", []):
        environment.update(values[next(iter(source.values()))["name"]])
    for variable in container.get("env", []):
        secret = variable.get("valueFrom", {}).get("secretKeyRef")
        if secret:
            environment[variable["name"]] = values[secret["name"]][secret["key"]]
        else:
            environment[variable["name"]] = expand(variable.get("value", workload["metadata"]["name"] + "-0"))
    return Container(
        environment,
        [expand(argument) for argument in container.get("args", [])],
        container["resources"]["limits"]["memory"].removesuffix("i"),
        container["securityContext"].get("readOnlyRootFilesystem", False),
    )


def join_network(names):
    hosts = ["127.0.0.1 localhost"]
    run(*shlex.split("ip link add bridge0 up type bridge"))
    run("ip", "address", "add", NETWORK + "1/24", "dev", "bridge0")
    for number, name in enumerate(names, start=2):
        run("ip", "netns", "add", name)
        run(*shlex.split(f"ip link add v{number} up master bridge0 type veth peer name eth0 netns {name}"))
        for change in (f"address add {NETWORK}{number}/24 dev eth0", "link set eth0 up", "link set lo up"):
            run("ip", "-n", name, *change.split())
        hosts.append(f"{NETWORK}{number} {name} {name}.example.com")
    (WORK / "hosts").write_text("\n".join(hosts) + "\n")
    run("mount", "--bind", WORK / "hosts", "/etc/hosts")


def add_the_images_user():
    (WORK / "passwd").write_text("root:x:0:0::/root:/bin/sh\nopenlines:x:10001:10001::/tmp:/bin/sh\n")
    run("mount", "--bind", WORK / "passwd", "/etc/passwd")


def start(name, environment, script, mounts=(), writable=". data", network=None):
    """Runs a shell script in a host of its own, in /opt/openlines."""
    setup = [f"hostname {name}", "mount -t tmpfs none /opt", "mkdir -p /opt/openlines/data", "cd /opt/openlines"]
    setup += [f"mkdir -p {to} && mount --bind {shlex.quote(str(source))} {to}" for source, to in mounts]
    setup += [f"chown 10001 {writable}", "mount -t tmpfs none /tmp"]
    variables = shlex.join(f"{key}={value}" for key, value in environment.items())
    setup.append(
        f"exec setpriv --reuid 10001 --regid 10001 --clear-groups env -i PATH={PATH} HOME=/tmp HOSTNAME={name} {variables} "
        + shlex.join(["sh", "-ec", script])
    )
    with open(WORK / f"{name}.log", "w") as log:
        command = ["ip", "netns", "exec", network or name, "unshare", "--uts", "sh", "-ec", "\n".join(setup)]
        return subprocess.Popen(command, stdout=log, stderr=log)


def start_server(name, container):
    environment, arguments = container.environment, container.arguments
    if name == "kafka":
        # The image turns KAFKA_A_B into a.b.
        lines = [f"{key[6:].lower().replace('_', '.')}={value}" for key, value in environment.items() if key[:6] == "KAFKA_"]
        text = "\n".join(lines).replace("/var/lib/kafka", "/opt/openlines").replace("/etc/kafka/tls", str(WORK))
        (WORK / "kafka.properties").write_text(text)
        script = f"exec {QUICK_JAVA} -cp app/launcher.jar org.openlines.launcher.servers.KafkaNode {WORK}/kafka.properties"
        return start(name, {}, script, [(BUILT / "tools/launcher/target", "app")])
    script = "exec app/redis-server " + shlex.join(arguments[1:])
    if name == "postgres":
        script = f"""echo "$POSTGRES_PASSWORD" >password
            app/bin/initdb -D data -U "$POSTGRES_USER" --pwfile password -A scram-sha-256 -E UTF8 --no-sync
            echo "CREATE DATABASE $POSTGRES_USER" | app/bin/postgres --single -D data postgres
            echo 'host all all all scram-sha-256' >>data/pg_hba.conf
            exec app/bin/postgres -D data -h 0.0.0.0 {shlex.join(arguments[1:])}"""
    programs = shutil.copytree(next((CACHE / "programs").glob(name + "-*")), WORK / name, symlinks=True)
    run("chmod", "-R", "a+rX", programs)
    return start(name, environment, script, [(programs, "app")])


def image_environment(target):
    """What the Dockerfile sets in a stage, and in those that it is built on."""
    stage = re.search(rf"^FROM (\S+) AS {target}\n((?:(?!FROM ).*\n)*)", (ROOT / "deploy/Dockerfile").read_text(), re.M)
    if not stage:
        return {}
    return image_environment(stage[1]) | dict(re.findall(r'^ENV (\w+)="?(.*?)"?$', stage[2], flags=re.M))


def start_service(name, container):
    mounts = [(BUILT / name / "target/quarkus-app", "app"), *((WORK / "models" / each, f"models/{each}") for each in MODELS)]
    # Java would read the limit from the container's control group.
    script = f"exec {JAVA} -XX:MaxRAM={container.memory} -jar app/quarkus-run.jar"
    writable = "data" if container.read_only else "data models"
    return start(name, image_environment(name) | container.environment, script, mounts, writable)


def start_node(cluster, host="router", **changes):
    """By the one command that the manual gives, with its settings in a file."""
    settings = {
        "KAFKA_BOOTSTRAP_SERVERS": "kafka.example.com:9094",
        "KAFKA_USERNAME": "studio",
        "KAFKA_PASSWORD": "rehearsal",
        "KAFKA_SSL_TRUSTSTORE_LOCATION": WORK / "ca.pem",
        "OPENLINES_INTERNAL_TOKEN": cluster["OPENLINES_INTERNAL_TOKEN"],
        "OPENLINES_NODE_HOST": "0.0.0.0",
    } | changes
    (WORK / f"{host}.env").write_text("".join(f"{key}={value}\n" for key, value in settings.items()))
    script = f"""until bash -c 'exec 3<>/dev/tcp/kafka/9094' 2>/dev/null; do sleep 1; done
        exec app/openlines node --env {WORK}/{host}.env --data data --port 8080"""
    return start(host, {"JAVA_HOME": Path(JAVA).parent.parent, "OPENLINES_NO_BUILD": 1}, script, [(BUILT, "app")])


def expect_refusals(cluster):
    for what, setting, value, words in (
        ("a wrong password", "KAFKA_PASSWORD", "wrong", "refused the sign-in"),
        ("a certificate that it does not trust", "KAFKA_SSL_TRUSTSTORE_LOCATION", "", "is not trusted"),
    ):
        status = start_node(cluster, "second-node", **{setting: value}).wait(timeout=60)
        said = (WORK / "second-node.log").read_text()
        if status != 1 or words not in said:
            sys.exit(f"fail a node with {what} ended with {status}: {said}")
        print(f"ok   a node with {what} says so", flush=True)


def wait_for(what, attempt, processes):
    deadline = time.monotonic() + 120
    failure = None
    while time.monotonic() < deadline and all(process.poll() is None for process in processes.values()):
        try:
            if found := attempt():
                print("ok  ", what, flush=True)
                return found
        except OSError as error:
            failure = error
        time.sleep(1)
    for name, process in processes.items():
        print(f"--- {name}, status {process.poll()}", *(WORK / f"{name}.log").read_text().splitlines()[-12:], sep="\n")
    sys.exit(f"fail {what}" + (f": {failure}" if failure else ""))


def put_a_call_on_air(containers, processes):
    studio = containers["dashboard"].environment

    def api(path, body=None):
        headers = {"Authorization": "Bearer " + studio["OPENLINES_API_TOKEN"], "Content-Type": "application/json"}
        return OPENER.open(urllib.request.Request("http://dashboard:8080" + path, body, headers), timeout=20).read()

    def all_up():
        return {each["status"] for each in json.loads(api("/api/server/status"))["services"]} == {"up"}

    wait_for("every service and server is up", all_up, processes)
    (WORK / "caller.wav").write_bytes(api("/api/voices/preview", b'{"text": "There are many flowers in my garden."}'))
    urls = {f"OPENLINES_URL_{name.upper().replace('-', '_')}": f"http://{name}:8080" for name in containers}
    simulator = f"exec {QUICK_JAVA} -jar app/simulator.jar call {WORK}/caller.wav --stay 200"
    # The gateway takes the simulator's calls at its own loopback address.
    urls["OPENLINES_URL_TELEPHONY_GATEWAY"] = "http://127.0.0.1:8080"
    mounts = [(BUILT / "tools/simulator/target", "app")]
    processes["caller"] = start("caller", studio | urls, simulator, mounts, network="telephony-gateway")
    waiting = wait_for("a caller holds", lambda: json.loads(api("/api/queue"))["queue"], processes)
    wait_for("the host takes them", lambda: api("/api/queue/take/" + waiting[0]["call_sid"], b"{}"), processes)
    wait_for("their words reach the transcript through the router", lambda: b"flowers" in api("/api/transcript"), processes)
    episode = f"/api/shows/{json.loads(api('/api/session'))['id']}/export/episode.mp3"
    api("/api/session/reset", b"{}")
    wait_for("FFmpeg exports the show", lambda: api(episode).startswith(b"ID3"), processes)


def rehearse(target):
    for folder in (WORK, "/run"):
        run("mount", "-t", "tmpfs", "none", folder)
    (WORK / "models").mkdir()
    for model in MODELS:
        shutil.copytree(CACHE / "models" / model, WORK / "models" / model)
    containers = render_compose(WORK) if target == "compose" else render_kubernetes(WORK, target)
    print("ok   the manifests are valid", flush=True)
    run("chmod", "-R", "a+rX", WORK)
    for name in containers.keys() - SERVERS:
        # Two things that only a rehearsal needs: a way in for the simulator, and the router without its tunnel.
        environment = containers[name].environment
        environment["OPENLINES_SIMULATOR_TOKEN"] = "rehearsal"
        if target == "studio-node":
            environment["OPENLINES_URL_AUDIO_ROUTER"] = "http://router.example.com:8080"
    join_network([*containers, "router", "second-node"])
    add_the_images_user()
    processes = {
        name: start_server(name, container) if name in SERVERS else start_service(name, container)
        for name, container in containers.items()
    }
    if target == "studio-node":
        processes["router"] = start_node(containers["dashboard"].environment)
    put_a_call_on_air(containers, processes)
    if target == "studio-node":
        expect_refusals(containers["dashboard"].environment)


if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1] not in ("compose", "cluster", "studio-node"):
        sys.exit(__doc__)
    if os.getpid() != 1:
        # As the first process of new namespaces, it takes every process and mount with it when it ends.
        isolate = ["unshare", "--net", "--mount", "--pid", "--fork", "--mount-proc", "--kill-child"]
        os.execvp("unshare", [*isolate, sys.executable, *sys.argv])
    rehearse(sys.argv[1])
