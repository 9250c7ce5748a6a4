"""What the headings of a class list mean, and the words that mark a row as no student's."""

import re
from functools import lru_cache

from ...tables import simplify

WHOLE = re.compile(r"((student|full|display|pupil) )?names?|students?|nom|nombre|nome|naam")
FIRST = re.compile(r"(student )?(first|given|fore) ?names?|first|prenom|vorname")
LAST = re.compile(r"(student )?(last|family|sur) ?names?|last|nom|nachname")
"""These three outrank all other headings. Never edit them: students' numbers follow from them."""

NAMING = ("whole", "name", "first", "last", "second last")
"""The kinds of column that can be a name by themselves. A "name" is the whole or either part."""


def _key(text: str) -> str:
    return simplify(text).replace(" ", "")


def _any(words: str) -> str:
    return f"(?:{'|'.join(re.escape(_key(word)) for word in words.split(','))})"


_WORDS = {
    "id": _any("""
        id, id number, id no, identifier, uid, uuid, guid, sid, upn, participant id upn, user id,
        username, user, login, login id, login name, net id, user principal name, emplid, banner id,
        sis id, sis user id, sis login id, integration id, org defined id, campus id, university id,
        student no, student number, student code, candidate number, roll no, roll number, reg no,
        registration number, matriculation number, matric no, matric number, enrollment number,
        email, email address, email id, mail, Matrikelnummer, Matrikelnr, Matrikel, Matr Nr, Mtknr,
        ID-Nummer, Benutzername, Nutzername, Anmeldename, Kennung, E-Mail-Adresse, identifiant,
        numéro d'identification, numéro étudiant, numéro d'étudiant, n° étudiant, matricule,
        nom d'utilisateur, courriel, adresse de courriel, adresse mail, adresse e-mail, matricola,
        codice identificativo, nome utente, indirizzo email, número de ID, nombre de usuario,
        usuario, correo, correo electrónico, dirección de correo, dirección email, DNI, NIA,
        número de identificação, nome de usuário, endereço de email, studentnummer, gebruikersnaam,
        e-mailadres, e-post, e-postadress, e-postadresse, användarnamn, brukernavn, brugernavn,
        opiskelijanumero, sähköposti, sähköpostiosoite, numer albumu, nr albumu, numer indeksu,
        adres e-mail, e-mailová adresa, Neptun kód, e-mail cím, öğrenci no, öğrenci numarası,
        e-posta, e-posta adresi, NIM, MSSV, логин, электронная почта, адрес электронной почты,
        学号, 學號, 邮箱, 电子邮件地址, 学籍番号, 学生番号, メールアドレス, 학번, 이메일
    """),
    "section": _any("""
        section, sections, group, groups, class, Gruppe, Gruppen, Klasse, groupe, groupes, classe,
        gruppo, gruppi, grupo, grupos, sección, turma, groep, grupp, grupa, группа, 班级
    """),
    "role": _any("""
        role, roles, course role, status, role status, user type, enrollment type, Rolle, Rollen,
        Rolle Status, ruolo, ruoli, rol, papel, papéis, rola, roll, роль
    """),
    "number": _any("no, nr, n°, num, number, numéro, Nummer, s no, sl no, sr no, lfd Nr, lp, 序号"),
    "first": _any("""
        first name, first names, given name, given names, forename, forenames, first, given, fname,
        Vorname, Vornamen, prénom, prénoms, voornaam, voornamen, roepnaam, förnamn, fornavn,
        etunimi, etunimet, eesnimi, imię, imiona, křestní jméno, krstné meno, keresztnév, utónév,
        prenume, primeiro nome, nome próprio, nombre de pila, primer nombre, ad, adı, tên,
        nama depan, vardas, vārds, الاسم الأول, שם פרטי, 名
    """),
    "last": _any("""
        last name, last names, family name, family names, surname, surnames, last, lname, Nachname,
        Familienname, Zuname, nom de famille, nom d'usage, cognome, apellido, apellidos,
        primer apellido, apellido 1, apellido paterno, cognom, cognoms, sobrenome, apelido,
        apelidos, último nome, achternaam, familienaam, efternamn, efternavn, etternavn, sukunimi,
        perekonnanimi, nazwisko, příjmení, priezvisko, vezetéknév, családnév, nume de familie,
        prezime, priimek, soyad, soyadı, soyisim, họ, họ đệm, nama belakang, pavardė, uzvārds,
        фамилия, прізвище, επώνυμο, επίθετο, اسم العائلة, שם משפחה, نام خانوادگی, นามสกุล,
        姓, 姓氏, 성
    """),
    "second last": _any("segundo apellido, apellido 2, apellido materno, segon cognom"),
    "particle": _any("tussenvoegsel, tussenvoegsels, voorvoegsel, voorvoegsels"),
    "middle": _any("""
        middle name, middle names, middle, middle initial, MI, patronymic, zweiter Vorname,
        segundo nombre, secondo nome, deuxième prénom, drugie imię, отчество, по батькові
    """),
    "name": _any("""
        name, names, nom, noms, nombre, nombres, nome, naam, namn, navn, nimi, nume, jméno, meno,
        név, ime, isim, nama, имя, ім'я, όνομα, الاسم, שם, نام, नाम, ชื่อ, 名前, 名字, 이름
    """),
    "whole": _any("""
        full name, display name, sortable name, student, students, learner, participant, pupil,
        vollständiger Name, Teilnehmer, Teilnehmer/in, Studierende, Student/in, nom complet,
        étudiant, étudiants, étudiant(e), élève, nome completo, nominativo, studente, aluno,
        estudante, nombre completo, alumno, alumnos, alumno/a, estudiante, volledige naam,
        teljes név, öğrenci, nama lengkap, ФИО, ПІБ, студент, ονοματεπώνυμο, الاسم الكامل,
        اسم الطالب, שם מלא, 姓名, 学生姓名, 氏名, 성명
    """),
}
_WHOSE = _any("student, student's, learner, pupil, candidate, participant, member, user, legal")
_OF_WHOM = _any("""
    of student, of the student, de l'étudiant, del alumno, del estudiante, do aluno, studente
""")
_AND = _any("and, und, et, y, e, en, i, a, og, och, ja, și, ve, và")
_PART = f"(?:{'|'.join(_WORDS[kind] for kind in (*NAMING, 'middle'))})"
_KINDS = [
    *((kind, re.compile(words)) for kind, words in _WORDS.items()),
    *(
        (kind, re.compile(f"{_WHOSE}?{_WORDS[kind]}{_OF_WHOM}?"))
        for kind in ("id", "middle", *NAMING)
    ),
    ("whole", re.compile(f"{_PART}(?:{_AND}?{_PART}){{1,4}}")),  # "Apellidos y nombre"
]

_ROWS = {
    "label": _any("""
        points possible, points, max points, maximum points, maximum, date, due date, total, sum,
        average, class average, mean, median, Mögliche Punkte, Punkte, Datum, Summe, Durchschnitt,
        points possibles, moyenne, puntos posibles, puntos, fecha, promedio, media, punti possibili,
        punti, data, totale, pontos possíveis, pontos
    """),
    "teacher": _any("""
        teacher, non-editing teacher, editing teacher, teacher enrollment, instructor, lecturer,
        professor, TA, TA enrollment, teaching assistant, grader, marker, course builder, Dozent,
        Dozentin, Dozent/in, Dozierende, Lehrende, Lehrer, Lehrer/in, Trainer/in, Kursadministrator,
        Kursadministration, Kurstutor, course administrator, course tutor, enseignant,
        enseignant non éditeur, professeur, docente, profesor, profesora, docent, преподаватель
    """),
    # In a list of teams these could be students' jobs, so they count only beside a "learner".
    "staff": _any("""
        tutor, Tutor/in, Tutorin, Trainer, manager, designer, observer, owner, organizer, organiser,
        admin, administrator, assistant, staff, guest, Besitzer, Organisator
    """),
    "learner": _any("""
        student, students, student enrollment, learner, member, participant, attendee, presenter,
        course member, autor, Teilnehmer, Teilnehmer/in, Studierende, Student/in, Mitglied,
        Kursmitglied, étudiant, studente, estudiante, alumno, estudante, aluno, студент
    """),
}


@lru_cache(maxsize=1024)
def kind(heading: str) -> str:
    """What a column holds, to judge by its heading, or "" if that is not known.

    Examples
    --------
    >>> [kind(heading) for heading in ("Cognome", "Nome", "Nome utente", "Nom et prénom", "Quiz")]
    ['last', 'name', 'id', 'whole', '']
    """
    if heading in ("#", "№"):
        return "number"
    key = _key(heading[:80])
    return next((kind for kind, pattern in _KINDS if pattern.fullmatch(key)), "")


def may_be_a_person(heading: str) -> bool:
    """True of a heading made of short words that are also people's names, such as Ho and Nev."""
    words = "ad adi ho ime isim mail meno mi nama nev nia nim nimi no rola roll sid ten"
    found = {*simplify(heading).removeprefix("student ").split()}
    return heading.isascii() and found <= {*words.split()} and heading != "#"


def means(cell: str, meaning: str) -> bool:
    """Whether a cell is a word for a "label", a "teacher", other "staff" or a "learner"."""
    return bool(re.fullmatch(_ROWS[meaning], _key(cell)))


def spelt(pattern: re.Pattern[str], headings: list[str]) -> list[int]:
    """The positions of the headings that match `WHOLE`, `FIRST` or `LAST`."""
    return [i for i, heading in enumerate(headings) if pattern.fullmatch(simplify(heading))]


def position(wanted: str, headings: list[str]) -> list[int]:
    """Where a heading is found: as it is spelt, or else whatever its case, accents and spaces."""
    exact = [i for i, heading in enumerate(headings) if heading == wanted != ""]
    return exact or [i for i, heading in enumerate(headings) if _key(heading) == _key(wanted) != ""]
