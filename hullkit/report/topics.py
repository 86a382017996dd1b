"""What belongs in each section of the report and each sheet of the workbook."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Topic:
    """A check or a warning that no topic claims goes to the last, so that none is lost."""

    title: str
    method: str
    starts: tuple[str, ...] = ()  # how the titles of its tables and its omitted steps begin
    results: tuple[str, ...] = ()  # fields of a design
    overall: tuple[str, ...] = ()  # fields of the study
    inputs: tuple[str, ...] = ()  # keys of the ship file
    figures: tuple[str, ...] = ()  # how the stems of its drawings and plots begin


CHOICE = Topic(
    title="Choice of length",
    method="The study is run at each length, with its outfit and ballast. A length passes if it "
    "fails no check that could be made, other than those waived, and keeps within the limits set.",
    figures=("length-choice",),
)
TOPICS = (
    Topic(
        title="Hull and cut",
        method="The hull is cut square to its length, and the section there is drawn out into a "
        "parallel plug, which adds the section's area times its length. Hydrostatics are "
        "integrated on each hull: none is scaled from the other.",
        starts=("Lengthening study", "Cut", "Particulars", "Hydrostatics"),
        results=("particulars", "hydrostatics"),
        overall=("cut",),
        inputs=("name", "draft", "speed", "density", "frames", "lengthening"),
        figures=("lengthening", "lines", "hydrostatic"),
    ),
    Topic(
        title="Spaces, tanks and cargo",
        method="Each space is cut from the hull as a solid and measured. Cargo is laid out anew "
        "on the decks of each ship.",
        starts=("Decks", "Bulkheads", "Spaces", "Tank", "Cargo"),
        results=("spaces", "tanks", "cargo"),
        inputs=(
            *("decks", "bulkheads", "tanks", "holds", "rooms"),
            *("superstructures", "deckhouses", "cargo_units", "stowage"),
        ),
        figures=("profile", "general", "arrangement", "deck", "tank", "cargo"),
    ),
    Topic(
        title="Lightship",
        method="The sum of the listed weights and their moments. In the new ship those forward "
        "of the cut move with the bow, and the plug's own weight is added.",
        starts=("Lightship",),
        results=("lightship",),
        inputs=("lightship",),
    ),
    Topic(
        title="Design spiral",
        method="Changes of outfit weight and ballast are put aboard, and the ship is analysed "
        "again until they settle. Every figure for the new ship is that of the last round.",
        starts=("Design spiral", "Spiral"),
        overall=("spiral",),
    ),
    Topic(
        title="Intact stability",
        method="Each condition is added up from its weights and floated. GZ is found with the "
        "ship free to trim, and held against the IMO 2008 IS Code (MSC.267(85)) on the worse "
        "side. GM is KMt less KG, less the free-surface correction.",
        starts=("Stability", "Criteria", "GM and GZ", "Cross curves", "KN", "Limiting", "Least"),
        results=("conditions", "cross_curves", "limiting_kg", "fixed_ballast", "water_ballast"),
        inputs=("stability", "passengers", "openings", "conditions"),
        figures=("gz", "kn", "cross"),
    ),
    Topic(
        title="Longitudinal strength",
        method="Weight less buoyancy is integrated from the stern, once for shear and again for "
        "the moment. Wave loads and the required modulus are those of IACS UR S11 and S7. "
        "Hogging is positive.",
        starts=("Longitudinal strength", "Still-water", "Strength"),
        results=("strength",),
        inputs=("strength",),
        figures=("strength", "shear"),
    ),
    Topic(
        title="Resistance",
        method="The hull form is measured upright in the first loading condition, or else at the "
        "design draught, and given to the method named. The other methods show the spread.",
        starts=("Hull form", "Resistance", "Methods"),
        results=("form", "resistance"),
        inputs=("resistance",),
        figures=("resistance",),
    ),
    Topic(
        title="Propeller, speed and fuel",
        method="Thrust from the Wageningen series is balanced against resistance within the "
        "engine's limits, with the old propeller and with the best new one. Cavitation is judged "
        "by Keller's formula and Burrill's diagram.",
        starts=(
            *("Propeller", "The old propeller", "The propeller", "New propeller", "Room for"),
            *("Speed", "Power", "Towing", "Pull", "Fouling", "Fuel", "At full", "Slow steaming"),
        ),
        results=("propulsion",),
        overall=(
            "equal_power",
            "propeller",
        ),
        inputs=("propeller", "engine", "towing", "fouling", "fuel", "voyage"),
        figures=("engine", "open-water", "pull"),
    ),
    Topic(
        title="Load line",
        method="The tabular freeboard of the International Convention on Load Lines, with each "
        "correction in turn. A clause such as reg. 31 is one of its Annex I.",
        starts=("Load line", "Freeboard"),
        results=("freeboard",),
        inputs=("load_line",),
        figures=("load-line",),
    ),
    Topic(
        title="Tonnage",
        method="The 1969 Tonnage Convention, Annex I. Regulation 3: GT = K1 V, with "
        "K1 = 0.2 + 0.02 log V. Regulation 4: NT = K2 Vc (4d/3D)² + K3 (N1 + N2/10), with "
        "K2 = 0.2 + 0.02 log Vc and K3 = 1.25 (GT + 10000)/10000.",
        starts=("Tonnage",),
        results=("tonnage",),
        inputs=("tonnage",),
    ),
    Topic(
        title="Outfit",
        method="What the rules ask of each ship, held against what is installed.",
        starts=("Outfit",),
        results=("outfit",),
        inputs=("outfit",),
    ),
    Topic(
        title="Economics",
        method="A year's income and costs on the route given, at the ship file's tariffs.",
        starts=("Economics",),
        overall=("economics",),
        inputs=("economics",),
    ),
    Topic(title="Other notes", method="What concerns the conversion as a whole."),
)
