"""The settings that shape the definitions themselves."""

import os

from pydantic import BaseModel

from firmcap.assets.scope import Scope
from firmcap.pipeline.app.automation.rules import Alerts, Scale, Schedule
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.rules.resolve import project_rules

AT_START = "FIRMCAP_SETTINGS_AT_START"


class Automation(BaseModel):
    schedule: Schedule = Schedule.model_validate({})
    alerts: Alerts = Alerts.model_validate({})
    scale: Scale = Scale.model_validate({})


def automation(scope: Scope) -> Automation:
    """The project's settings. While they cannot be read the graph still loads, and its runs say what is wrong."""
    try:
        rules = project_rules(scope.layout())
    except FirmcapError:
        return Automation.model_validate_json(os.environ.get(AT_START, "{}"))
    return Automation(**{name: rules[name] for name in Automation.model_fields})
