"""The real UI and daemon, on a port of this machine."""

import os
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress
from pathlib import Path

import httpx

from tests.assets.small import eventually, free_port

BIN = Path(sys.executable).parent
_HERE = {"repositoryName": "__repository__", "repositoryLocationName": "firmcap"}
_LAUNCH = """
mutation ($parameters: ExecutionParams!) {
  launchRun(executionParams: $parameters) { __typename ... on LaunchRunSuccess { run { id } } ... on Error { message } }
}"""
_CHECKS = """
query ($key: AssetKeyInput!) { assetNodeOrError(assetKey: $key) { ... on AssetNode {
  assetChecksOrError { ... on AssetChecks { checks { name executionForLatestMaterialization { status } } } }
} } }"""
_PARTITIONS = """
query ($key: AssetKeyInput!) { assetNodeOrError(assetKey: $key) { ... on AssetNode {
  assetPartitionStatuses { ... on DefaultPartitionStatuses { materializedPartitions failedPartitions } }
} } }"""
_BACKFILL = """
mutation ($years: [String!]) {
  launchPartitionBackfill(backfillParams: {
    selector: {
      partitionSetName: "nqc_partition_set"
      repositorySelector: {repositoryName: "__repository__", repositoryLocationName: "firmcap"}
    }
    partitionNames: $years
  }) { ... on LaunchBackfillSuccess { backfillId } ... on Error { message } }
}"""
_ASSET_BACKFILL = """
mutation ($years: [String!], $assets: [AssetKeyInput!]) {
  launchPartitionBackfill(backfillParams: {assetSelection: $assets, partitionNames: $years}) {
    ... on LaunchBackfillSuccess { backfillId } ... on Error { message }
  }
}"""


class Ui:
    def __init__(self, port):
        self.url = f"http://127.0.0.1:{port}"
        self.client = httpx.Client(timeout=120, trust_env=False, headers={"Connection": "close"})

    def ask(self, query, **variables):
        body = {"query": query, "variables": variables}
        answer = self.client.post(f"{self.url}/graphql", json=body).json()
        assert "errors" not in answer, answer
        return answer["data"]

    def assets(self):
        try:
            return {n["assetKey"]["path"][0] for n in self.ask("{assetNodes {assetKey {path}}}")["assetNodes"]}
        except httpx.TransportError:
            return set()

    def launch(self, *assets, settings=(), year=2026):
        """Materializes some assets as the launchpad does, and gives the run's ID."""
        selector = {**_HERE, "jobName": "__ASSET_JOB", "assetSelection": [{"path": [name]} for name in assets]}
        parameters = {
            "selector": selector,
            "runConfigData": {"resources": {"project": {"config": {"set": list(settings)}}}},
            "executionMetadata": {"tags": [{"key": "dagster/partition", "value": str(year)}]},
        }
        launched = self.ask(_LAUNCH, parameters=parameters)["launchRun"]
        assert "run" in launched, launched
        return launched["run"]["id"]

    def status(self, run):
        return self.ask("query ($id: ID!) { runOrError(runId: $id) { ... on Run { status } } }", id=run)["runOrError"][
            "status"
        ]

    def outcome(self, run):
        return eventually(lambda: (status := self.status(run)) in ("SUCCESS", "FAILURE", "CANCELED") and status, 600)

    def switch(self, kind, name, on):
        """Turns a Sensor or a Schedule on or off."""
        lower = kind.lower()
        selector = {**_HERE, f"{lower}Name": name}
        given = f"($s: {kind}Selector!)"
        if on:
            self.ask(f"mutation {given} {{ start{kind}({lower}Selector: $s) {{ __typename }} }}", s=selector)
        else:
            query = f"query {given} {{ it: {lower}OrError({lower}Selector: $s) {{ ... on {kind} {{ id }} }} }}"
            stop = "stopSensor" if kind == "Sensor" else "stopRunningSchedule"
            self.ask(
                f"mutation ($id: String) {{ {stop}(id: $id) {{ __typename }} }}",
                id=self.ask(query, s=selector)["it"]["id"],
            )

    def checks(self, asset):
        """The status that the UI shows for each of an asset's checks."""
        found = self.ask(_CHECKS, key={"path": [asset]})["assetNodeOrError"]["assetChecksOrError"]["checks"]
        return {check["name"]: (check["executionForLatestMaterialization"] or {}).get("status") for check in found}

    def partitions(self, asset):
        """The years of an asset that the UI shows as materialized, and as failed."""
        found = self.ask(_PARTITIONS, key={"path": [asset]})["assetNodeOrError"]["assetPartitionStatuses"]
        return found["materializedPartitions"], found["failedPartitions"]

    def backfill(self, years, assets=None):
        """Backfills the nqc job, or some assets, and gives each year's outcomes when all have ended."""
        more = {"assets": [{"path": [name]} for name in assets]} if assets else {}
        launched = self.ask(_ASSET_BACKFILL if assets else _BACKFILL, years=[str(y) for y in years], **more)
        assert "backfillId" in launched["launchPartitionBackfill"], launched
        query = """query ($id: String!) { partitionBackfillOrError(backfillId: $id) {
            ... on PartitionBackfill { status runs { status tags { key value } } } } }"""

        def ended():
            now = self.ask(query, id=launched["launchPartitionBackfill"]["backfillId"])["partitionBackfillOrError"]
            return now["status"] != "REQUESTED" and now

        outcomes = {}
        for run in eventually(ended, 600)["runs"]:
            if year := {tag["key"]: tag["value"] for tag in run["tags"]}.get("dagster/partition"):
                outcomes.setdefault(int(year), set()).add(run["status"])
        return outcomes


@contextmanager
def running(command, **options):
    """A process that is asked to stop when the block ends. If it lingers, it is killed with its children."""
    process = subprocess.Popen(command, start_new_session=True, **options)
    try:
        yield process
    finally:
        process.send_signal(signal.SIGTERM)
        with suppress(subprocess.TimeoutExpired):
            process.wait(45)
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


@contextmanager
def serving(command, **options):
    port = free_port()
    with running([*command, "--port", str(port)], **options) as process:
        ui = Ui(port)
        eventually(lambda: process.poll() is not None or ui.assets())
        assert process.poll() is None, "the UI did not start"
        yield ui


def firmcap_ui(study, **options):
    return serving([BIN / "firmcap", "ui", "--project", study.folder, "--work", study.work], **options)
