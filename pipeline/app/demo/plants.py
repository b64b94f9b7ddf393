"""The 45 invented plants of the demo. Between them they take every counting method."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

COAST, VALLEY, HILLS = LOCAL_AREAS = ("Fog Coast", "Long Valley", "Amber Hills")
DESERT = "High Desert"
NORTH, SOUTH = "Northern Wires", "Southern Wires"
VARIABLE_FUELS = ("solar", "wind")
HYDRO_FUELS = ("hydro", "pumped_storage")


@dataclass(frozen=True)
class Plant:
    """A resource's attributes, and the traits that shape its records."""

    name: str
    fuel: str
    pmax_mw: float
    local_area: str | None = None
    cod: date | None = None
    retired_on: date | None = None
    uprated_on: date | None = None
    qf: bool = False
    use_limited: bool = False
    deliverable_share: float = 1
    poi_share: float | None = None
    scheduling_coordinator: str | None = None
    provider: str | None = None
    service_area: str | None = None
    meter_minutes: int | None = None
    """Set for the plants that are not dispatchable, whose QC comes from their meters."""
    trouble: float = 1
    """How often it fails, against others of its fuel."""
    storage_hours: float | None = None
    region: str | None = None
    raaim_exempt: bool | None = None
    caveat: str | None = None
    ineligible_from: date | None = None
    misfiled_as: str | None = None
    """The wrong fuel that `resources` gives it, and that `corrections` mends."""
    buyers: Literal["many", "none", "two"] = "many"
    """Who buys it for the list's year. Two buyers each show all of it."""

    @property
    def resource_id(self) -> str:
        return self.name.upper().replace(" ", "_")

    @property
    def technology(self) -> str | None:
        if self.fuel != "gas" or self.qf:
            return None
        return next(code for word, code in (("CC", "ccgt"), ("Steam", "steam"), ("Peaker", "ct")) if word in self.name)

    @property
    def uprated_mw(self) -> float:
        return round(self.pmax_mw * 1.1, 1)

    def pmax_on(self, day: date) -> float:
        return self.uprated_mw if self.uprated_on and day >= self.uprated_on else self.pmax_mw


PLANTS = (
    Plant("Alder Slough CC", "gas", 620, COAST, cod=date(2004, 6, 1), trouble=0.7),
    Plant("Brindle Flat CC", "gas", 560, VALLEY, uprated_on=date(2023, 5, 1)),
    Plant("Cinder Wash CC", "gas", 540, HILLS, cod=date(2009, 8, 15)),
    Plant("Dovetail Mesa CC", "gas", 500, trouble=0.5),
    Plant("Ember Reach CC", "gas", 480, trouble=1.4),
    Plant("Foghorn Steam", "gas", 420, COAST, cod=date(1968, 3, 1), trouble=3, ineligible_from=date(2026, 11, 1)),
    Plant("Gullwing Steam", "gas", 230, COAST, retired_on=date(2023, 11, 1), trouble=2.5),
    Plant("Hollow Oak Steam", "gas", 210, retired_on=date(2026, 1, 1), trouble=2),
    Plant("Inkwell Peaker", "gas", 200, VALLEY, use_limited=True),
    Plant("Jackdaw Peaker", "gas", 150, HILLS, use_limited=True, trouble=1.5),
    Plant("Kettle Bend Peaker", "gas", 100, use_limited=True, buyers="two"),
    Plant("Larkwhistle Peaker", "gas", 96, deliverable_share=0.75, buyers="none"),
    Plant("Marrow Point Nuclear", "nuclear", 600, trouble=0.15),
    Plant("Nettle Vent Geothermal", "geothermal", 180, trouble=0.6, raaim_exempt=True),
    Plant("Owlet Battery", "storage", 250, COAST, cod=date(2021, 6, 1), storage_hours=4),
    Plant("Pewter Gap Battery", "storage", 150, VALLEY, cod=date(2020, 9, 1), trouble=1.6, storage_hours=4),
    Plant("Quillback Battery", "storage", 300, HILLS, cod=date(2023, 10, 16), storage_hours=4.5),
    Plant("Russet Yard Battery", "storage", 200, cod=date(2026, 3, 16), storage_hours=3, caveat="Still being built"),
    Plant("Sable Fork Hydro", "hydro", 320, VALLEY, trouble=0.6),
    Plant("Thimble Falls Hydro", "hydro", 180, uprated_on=date(2024, 3, 1), trouble=0.6),
    Plant("Umber Tarn Pumped", "pumped_storage", 400, trouble=0.7, storage_hours=8),
    Plant("North Tie Import A", "import", 400, scheduling_coordinator="SC_NORTH", trouble=0.3),
    Plant("North Tie Import B", "import", 200, scheduling_coordinator="SC_NORTH", trouble=0.3),
    Plant("East Tie Import A", "import", 300, scheduling_coordinator="SC_EAST", trouble=0.6),
    Plant("East Tie Import B", "import", 150, scheduling_coordinator="SC_EAST", trouble=0.6),
    Plant("Cool Homes DR", "demand_response", 90, provider="Provider A", service_area=SOUTH),
    Plant("Farm Pumps DR", "demand_response", 40, provider="Provider A", service_area=NORTH),
    Plant("Cold Stores DR", "demand_response", 60, provider="Provider B", service_area=NORTH, trouble=2.5),
    Plant("Vesper Dune Hybrid", "hybrid", 220, poi_share=0.7),
    Plant("Wicker Basin Hybrid", "hybrid", 140, HILLS, poi_share=1, trouble=1.5),
    Plant("Yarrow Pan Solar", "solar", 850, meter_minutes=5, trouble=0.3, region=DESERT),
    Plant("Zinc Playa Solar", "solar", 700, meter_minutes=60, trouble=0.3, region=DESERT),
    Plant("Anvil Sands Solar", "solar", 600, cod=date(2023, 3, 10), meter_minutes=60, trouble=0.3),
    Plant("Burr Hollow Solar", "solar", 500, VALLEY, deliverable_share=0.1, meter_minutes=60, trouble=0.3),
    Plant("Chalk Bench Solar", "solar", 350, deliverable_share=0, meter_minutes=60, trouble=0.3),
    Plant("Drover Pass Wind", "wind", 450, meter_minutes=15, trouble=0.3),
    Plant("Elkhair Ridge Wind", "wind", 350, HILLS, meter_minutes=60, trouble=0.3),
    Plant("Flint Saddle Wind", "wind", 250, meter_minutes=60, trouble=0.3),
    Plant("Gorse Knoll Wind", "wind", 150, COAST, meter_minutes=60, trouble=0.3),
    Plant("Hazel Riffle Hydro", "hydro", 45, meter_minutes=60, trouble=0.4),
    Plant("Ironbark Biomass", "biomass", 48, VALLEY, meter_minutes=15),
    Plant("Juniper Heap Biogas", "biogas", 18, meter_minutes=60, misfiled_as="biomass"),
    Plant("Kiln Spring Geothermal", "geothermal", 90, meter_minutes=60, trouble=0.5),
    Plant("Lantern Mill Cogen", "gas", 80, COAST, qf=True, meter_minutes=60, trouble=0.5),
    Plant("Millrace Cannery Cogen", "gas", 45, qf=True, meter_minutes=60, trouble=1.5),
)
