"""One network, written as each of the tables that courses and researchers keep.

A shape takes a networkx graph of people, whose edges have weights, and gives a file with the edges it holds.
"""

import csv
import io
import random
from datetime import datetime, timedelta
from itertools import combinations, zip_longest

import networkx as nx

from tests.formats.helpers import edges, workbook

FIRST = ["Ada", "Ben", "Cleo", "Dev", "Eli", "Fay", "Gus", "Hana", "Ivo", "Jo", "Kai", "Lena"]
FIRST += ["Mo", "Nia", "Omar", "Pia", "Raj", "Sol", "Tom", "Uma", "Vic", "Wen", "Zoë"]
LAST = ["Lee", "Roy", "Kim", "Diaz", "Wu", "Fox", "Novak", "Berg", "Sato", "Khan", "Ito", "Silva", "Marsh"]
SHAPES = {}


def people(n, seed):
    rng = random.Random(seed)
    graph = nx.connected_watts_strogatz_graph(n, 4, 0.3, seed=seed)
    names = FIRST if n <= len(FIRST) else [f"{first} {last}" for first in FIRST for last in LAST]
    graph = nx.relabel_nodes(graph, dict(enumerate(rng.sample(names, n))))
    nx.set_edge_attributes(graph, {edge: rng.randint(1, 9) for edge in graph.edges}, "weight")
    return graph


def shape(write):
    SHAPES[write.__name__] = write
    return write


def text(rows, separator=","):
    file = io.StringIO()
    csv.writer(file, delimiter=separator).writerows(rows)
    return file.getvalue().encode()


def plain(graph):
    return dict.fromkeys(edges(graph), 1)


def numbered(graph, rng, low=1, high=None):
    ids = rng.sample(range(low, high or low + len(graph)), len(graph))
    return nx.relabel_nodes(graph, dict(zip(graph, ids, strict=True)))


def when(i):
    return datetime(2024, 3, 4, 9) + timedelta(seconds=71 * i)


def answers(graph, rng, share=0.8):
    """Those who answer and whom they name, and the network that this gives."""
    named = {node: rng.sample(list(graph[node]), min(len(graph[node]), rng.randint(2, 3))) for node in graph}
    named = dict(rng.sample(list(named.items()), round(share * len(graph))))
    return named.items(), plain(nx.Graph(named))


@shape
def google_form(graph, rng):
    named, ties = answers(graph, rng)
    header = [
        "Timestamp",
        "Email Address",
        "What is your name?",
        "Class",
        "Who do you sit with?",
        "Anything else?",
    ]
    rows = [
        [
            f"{when(i):%Y/%m/%d %I:%M:%S %p} GMT+1",
            f"p{i}@school.example",
            a,
            rng.choice(["7A", "7B"]),
            ", ".join(b),
            rng.choice(["", "", "No, thanks", "It was fun, but long"]),
        ]
        for i, (a, b) in enumerate(named)
    ]
    return text([header, *rows]), ties


@shape
def form_in_german(graph, rng):
    named, ties = answers(graph, rng)
    rows = [[f"{when(i):%d.%m.%Y %H:%M:%S}", a, ", ".join(b)] for i, (a, b) in enumerate(named)]
    return text([["Zeitstempel", "Wie heißt du", "Mit wem spielst du"], *rows], ";"), ties


@shape
def form_of_two_questions(graph, rng):
    named, ties = answers(graph, rng)
    rows = [[when(i), a, rng.randint(1, 5), b[0], ";".join(b[1:])] for i, (a, b) in enumerate(named)]
    return text(
        [["Timestamp", "You", "How happy are you?", "Whom do you ask first?", "And then?"], *rows]
    ), ties


@shape
def form_with_surnames_first(graph, rng):
    named, ties = answers(nx.relabel_nodes(graph, lambda name: f"{rng.choice(LAST)}, {name}"), rng, 1)
    return text(
        [["Timestamp", "Name", "Friends"], *([when(i), a, ", ".join(b)] for i, (a, b) in enumerate(named))]
    ), ties


@shape
def typed_answers(graph, rng):
    named, ties = answers(graph, rng, 1)
    return text([["Pupil", "Plays with"], *([a, f"{', '.join(b[:-1])} and {b[-1]}"] for a, b in named)]), ties


@shape
def microsoft_form(graph, rng):
    named, ties = answers(graph, rng)
    header = ["ID", "Start time", "Completion time", "Email", "Name", "Who are you?", "Who helps you?"]
    rows = [
        [i, when(i), when(i + 1), "anonymous", None, a, ";".join(b) + ";"]
        for i, (a, b) in enumerate(named, 1)
    ]
    return workbook(Sheet1=[header, *rows]), ties


@shape
def qualtrics(graph, rng):
    named, ties = answers(graph, rng)
    codes = ["StartDate", "EndDate", "Progress", "Finished", "ResponseId", "Q1", "Q2"]
    questions = [
        "Start Date",
        "End Date",
        "Progress",
        "Finished",
        "Response ID",
        "Your name",
        "Who advises you?",
    ]
    rows = [[when(i), when(i + 2), 100, True, f"R_{i}x", a, ",".join(b)] for i, (a, b) in enumerate(named)]
    return text([codes, questions, [f'{{"ImportId":"{code}"}}' for code in codes], *rows]), ties


@shape
def choices(graph, rng):
    named, ties = answers(graph, rng, 0.9)
    rows = [[i, a, rng.choice("FM"), rng.randint(11, 12), *b] for i, (a, b) in enumerate(named, 1)]
    return text(
        [["Nr", "Kind", "Geschlecht", "Jahre", "Erste Wahl", "Zweite Wahl", "Dritte Wahl"], *rows]
    ), ties


@shape
def choices_by_number_from_pandas(graph, rng):
    named, ties = answers(numbered(graph, rng), rng, 1)
    rows = [[a, rng.randint(11, 12), b[0], b[1], float(b[2]) if b[2:] else ""] for a, b in named]
    return text([["id", "age", "friend1", "friend2", "friend3"], *rows]), ties


@shape
def grid(graph, rng):
    header = ["Timestamp", "Name", *(f"How often do you meet? [{name}]" for name in graph), "Your age"]
    rows = [
        [when(i), a, *(graph[a][b]["weight"] if b in graph[a] else "" for b in graph), 12]
        for i, a in enumerate(graph)
    ]
    return text([header, *rng.sample(rows, len(rows))]), edges(graph)


@shape
def grid_of_words(graph, rng):
    header = ["ID", "Start time", "Name", *graph, "Comments"]
    rows = [
        [i, when(i), a, *("Often" if b in graph[a] else "Never" for b in graph), "fine"]
        for i, a in enumerate(graph)
    ]
    return text([header, *rows]), plain(graph)


@shape
def ticked_boxes_that_repeat_their_name(graph, rng):
    named, ties = answers(graph, rng)
    rows = [[when(i), a, *(b if b in ticked else "" for b in graph)] for i, (a, ticked) in enumerate(named)]
    return text([["Start", "Your name", *graph], *rows]), ties


@shape
def ticked_boxes_under_paths(graph, rng):
    named, ties = answers(graph, rng)
    rows = [[when(i), a, *(int(b in ticked) for b in graph), 500 + i] for i, (a, ticked) in enumerate(named)]
    return text([["start", "name", *(f"friends/{b}" for b in graph), "_id"], *rows]), ties


@shape
def numbers_between_spaces(graph, rng):
    named, ties = answers(numbered(graph, rng), rng)
    return text([["id", "friends"], *([a, " ".join(map(str, b))] for a, b in named)]), ties


@shape
def sheet_of_people_by_number(graph, rng):
    ids = {name: i for i, name in enumerate(graph, 1)}
    ties = [["Person 1", "Person 2"], *([ids[a], ids[b]] for a, b in graph.edges)]
    return workbook(A=[["No", "Full name"], *([i, name] for name, i in ids.items())], B=ties), plain(graph)


@shape
def each_end_beside_its_class(graph, rng):
    graph = numbered(graph, rng, 100)
    rows = [[a, "AB"[a % 2], b, "AB"[b % 2]] for a, b in graph.edges]
    return text([["id_a", "class_a", "id_b", "class_b"], *rows]), plain(graph)


@shape
def respondent_last(graph, rng):
    named, ties = answers(graph, rng, 1)
    return text(
        [["First choice", "Second choice", "Third choice", "Name"], *([*[*b, ""][:3], a] for a, b in named)]
    ), ties


@shape
def dates_with_the_months_name(graph, rng):
    named, ties = answers(graph, rng)
    form = rng.choice(["%d %b %Y %H:%M", "%B %d, %Y %I:%M %p", "%a, %d-%b-%y %H:%M"])
    rows = [[i, f"{when(i):{form}}", f"p{i}@x.example", a, ";".join(b)] for i, (a, b) in enumerate(named, 1)]
    return text([["ID", "Begun", "Email", "You", "Who helps you?"], *rows]), ties


@shape
def lines_of_a_play(graph, rng):
    rows = [[1 + t // 9, a, b, f"Well, {b}, no."] for t, a, b in contacts(graph, rng)]
    return text([["scene", "speaker", "addressee", "line"], *rows]), plain(graph)


@shape
def nodexl(graph, rng):
    groups = [None, None, "Visual Properties", None, "Graph Metrics", "Do Not Edit", "Other Columns"]
    header = [
        "Vertex 1",
        "Vertex 2",
        "Color",
        "Width",
        "Reciprocated?",
        "ID",
        "Relationship",
        "Date",
        "Edge Weight",
    ]
    rows = [
        [a, b, "Gray", 1.5, rng.choice(["Yes", "No"]), i, "Mentions", when(i), w]
        for i, (a, b, w) in enumerate(graph.edges(data="weight"), 3)
    ]
    vertices = [
        [None, "Visual Properties", None, "Layout"],
        ["Vertex", "Color", "Label", "X", "Y", "Tooltip"],
    ]
    vertices += [[a, "Red", None, rng.random(), rng.random(), f"{a} says hello"] for a in graph]
    members = [["Group", "Vertex", "Vertex ID"], *(["G1", a, i] for i, a in enumerate(graph))]
    return workbook(Edges=[groups, header, *rows], Vertices=vertices, **{"Group Vertices": members}), edges(
        graph
    )


def contacts(graph, rng):
    pairs = [edge for edge in graph.edges for _ in range(rng.randint(1, 6))]
    return [(i // 3 + 1, a, b) for i, (a, b) in enumerate(rng.sample(pairs, len(pairs)))]


@shape
def sociopatterns(graph, rng):
    graph = numbered(graph, rng, 1100, 1800)
    role = {node: rng.choice(["MED", "NUR", "PAT"]) for node in graph}
    return text([[20 * t + 120, a, b, role[a], role[b]] for t, a, b in contacts(graph, rng)], "\t"), plain(
        graph
    )


@shape
def contacts_among_small_numbers(graph, rng):
    graph = numbered(graph, rng)
    return text([[20 * t, a, b] for t, a, b in contacts(graph, rng)], " "), plain(graph)


@shape
def contacts_at_unix_times(graph, rng):
    graph = numbered(graph, rng, 1, 900)
    return text([[1385982020 + 20 * t, a, b] for t, a, b in contacts(graph, rng)], " "), plain(graph)


@shape
def contacts_with_the_time_last(graph, rng):
    graph = numbered(graph, rng)
    return text([[a, b, 20 * t] for t, a, b in contacts(graph, rng)], " "), plain(graph)


@shape
def contacts_under_a_comment(graph, rng):
    graph = numbered(graph, rng, 0)
    rows = [[300 * t, a, b, -rng.randint(50, 99)] for t, a, b in contacts(graph, rng)]
    return text([["# timestamp", "user_a", "user_b", "id"], *rows]), plain(graph)


@shape
def observations(graph, rng):
    rows = [
        ["7B", rng.choice(["maths", "art"]), f"{when(i):%H:%M}", a, b, "asks"]
        for i, (a, b) in enumerate(graph.edges)
    ]
    return text([["room", "lesson", "at", "speaker", "listener", "act"], *rows]), plain(graph)


@shape
def matches(graph, rng):
    rows = [
        [f"{when(i):%d/%m/%Y}", a, b, rng.randint(0, 4), rng.randint(0, 4)]
        for i, (a, b) in enumerate(graph.edges)
    ]
    return text([["Date", "Home", "Away", "Goals 1", "Goals 2"], *rows]), plain(graph)


@shape
def openflights(graph, rng):
    ids = {node: 1000 + 7 * i for i, node in enumerate(graph)}
    rows = [
        [f"{i // 9}B", 410 + i // 9, a, ids[a], b, ids[b], rng.choice(["", "Y"]), 0, "CR2 320"]
        for i, (a, b) in enumerate(graph.edges)
    ]
    return text(rows), plain(graph)


@shape
def triples(graph, rng):
    rows = [[a, rng.choice(["knows", "works with"]), b] for a, b in graph.edges]
    return text([["head", "relation", "tail"], *rows], "\t"), plain(graph)


@shape
def string_from_the_web(graph, rng):
    header = [
        "#node1",
        "node2",
        "node1_string_id",
        "node2_string_id",
        "homology",
        "coexpression",
        "combined_score",
    ]
    rows = [
        [a, b, f"9606.{a}", f"9606.{b}", 0, rng.random(), w / 16] for a, b, w in graph.edges(data="weight")
    ]
    return text([header, *rows], "\t"), {pair: w / 16 for pair, w in edges(graph).items()}


@shape
def string_download(graph, rng):
    graph = nx.relabel_nodes(graph, lambda name: f"9606.{name.replace(' ', '')}")
    rows = [[a, b, 0, rng.randrange(999), w] for a, b, w in graph.edges(data="weight")]
    return text([["protein1", "protein2", "fusion", "textmining", "combined_score"], *rows], " "), edges(
        graph
    )


@shape
def cytoscape_edge_table(graph, rng):
    rows = [
        [100 + i, w, "interacts with", f"{a} (interacts with) {b}", "false"]
        for i, (a, b, w) in enumerate(graph.edges(data="weight"))
    ]
    return text([["SUID", "weight", "interaction", "name", "selected"], *rows]), edges(graph)


@shape
def tweets(graph, rng):
    graph = numbered(graph, rng, 10_000, 99_999)
    rows = [
        [a, b, "reply", 1284509560 + i, *["#tag"] * rng.randint(0, 3)] for i, (a, b) in enumerate(graph.edges)
    ]
    return text(rows, "\t"), plain(graph)


@shape
def mail_to_several(graph, rng):
    named, ties = answers(graph, rng, 1)
    return text(
        [
            ["Date", "From", "To", "Subject"],
            *([when(i), a, "; ".join(b), "Hi, all"] for i, (a, b) in enumerate(named)),
        ]
    ), ties


def teams(graph, rng):
    found = [[a, *rng.sample(list(graph[a]), rng.randint(1, 2))] for a in graph] + [list(graph)[:1]]
    return found, plain(nx.Graph([pair for team in found for pair in combinations(team, 2)]))


@shape
def scopus(graph, rng):
    found, ties = teams(nx.relabel_nodes(graph, lambda name: f"{name}, A."), rng)
    rows = [
        [f"On nets, part {i}", "; ".join(team), 2020, i, i + 9, "graphs; nets", "Scopus"]
        for i, team in enumerate(found)
    ]
    return text([["Title", "Authors", "Year", "Page start", "Page end", "Keywords", "Source"], *rows]), ties


@shape
def casts(graph, rng):
    found, ties = teams(graph, rng)
    return text(
        [
            ["show_id", "title", "cast"],
            *([f"s{i}", f"Film {i}", ", ".join(team)] for i, team in enumerate(found)),
        ]
    ), ties


@shape
def members_in_columns(graph, rng):
    found, ties = teams(graph, rng)
    return text(
        [["Project", "Member 1", "Member 2", "Member 3"], *([f"P{i}", *team] for i, team in enumerate(found))]
    ), ties


@shape
def a_column_for_each_respondent(graph, rng):
    named, ties = answers(graph, rng, share=1)
    return text(zip_longest(*([name, *friends] for name, friends in named))), ties


@shape
def titled_questions_down_the_side(graph, rng):
    named, ties = answers(graph, rng, share=1)
    columns = [[name, rng.randint(11, 13), *friends] for name, friends in named]
    return workbook(form=zip_longest(["Name", "Age", "Friend 1", "Friend 2", "Friend 3"], *columns)), ties


@shape
def numbered_respondents_along_the_top(graph, rng):
    named, ties = answers(numbered(graph, rng), rng, share=1)
    columns = [[name, *friends] for name, friends in sorted(named)]
    return text(zip_longest(["id", "friend1", "friend2", "friend3"], *columns)), ties


@shape
def movielens(graph, rng):
    rated = {
        (user, film): rng.randint(1, 10) / 2
        for user in range(1, len(graph))
        for film in rng.sample(range(1, 30), 9)
    }
    rows = [[user, film, stars, 964982703 + rng.randrange(9999)] for (user, film), stars in rated.items()]
    ties = {f"movieId {film}-userId {user}": stars for (user, film), stars in rated.items()}
    return text([["userId", "movieId", "rating", "timestamp"], *rows]), ties


@shape
def sorted_weights_among_small_numbers(graph, rng):
    graph = numbered(graph, rng)
    return text(sorted(graph.edges(data="weight")), " "), edges(graph)


@shape
def numbered_edges(graph, rng):
    graph = numbered(graph, rng)
    return text([["id", "node1", "node2"], *([i, a, b] for i, (a, b) in enumerate(graph.edges, 1))]), plain(
        graph
    )


@shape
def every_pair(graph, rng):
    rows = [[a, b, "yes" if b in graph[a] else "no"] for a, b in combinations(graph, 2)]
    return text([["ego", "alter", "advice"], *rows]), plain(graph)


@shape
def roads(graph, rng):
    return text([["from", "to", "Distance (km)"], *graph.edges(data="weight")]), plain(graph)
