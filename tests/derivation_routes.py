"""Derivation tasks, each with honest routes that must pass and short cuts that must not.

A semicolon stands for a new line. The routes are model-written, and model-labelled.
"""

MOTION = "D(v_vec, t) = -mu r_vec / r^3"

# name: (module.SETTING, start, goal, known, honest routes, short cuts)
TASKS = {
    "energy": (
        "chapter1.NEWTON",
        MOTION,
        "D(v^2/2 - mu/r, t) = 0",
        [],
        [
            "Dot(v_vec, D(v_vec, t)) = -mu Dot(v_vec, r_vec)/r^3; v D(v, t) = -mu/r^2 D(r, t);"
            "D(v^2/2, t) = D(mu/r, t); D(v^2/2 - mu/r, t) = 0",
            "D(v^2/2 - mu/r, t) = v D(v, t) + mu/r^2 D(r, t);"
            "= Dot(v_vec, D(v_vec, t)) + mu/r^3 Dot(r_vec, v_vec);"
            "= -mu/r^3 Dot(v_vec, r_vec) + mu/r^3 Dot(r_vec, v_vec); = 0",
            "D(v^2/2, t) = Dot(v_vec, D(v_vec, t)) = -mu Dot(r_vec, v_vec)/r^3;"
            "D(mu/r, t) = -mu Dot(r_vec, v_vec)/r^3; D(v^2/2 - mu/r, t) = 0",
            "r_vec·v_vec = r D(r, t); v_vec·D(v_vec, t) = v D(v, t);"
            "v D(v, t) + mu D(r, t)/r^2 = 0; 0 = D(v²/2 − μ/r, t)",
        ],
        [
            "D(energy, t) = 0",
            "v D(v, t) + mu D(r, t)/r^2 = 0",
            "D(v^2/2, t) = D(mu/r, t)",
            "D(Dot(v_vec, v_vec)/2 - mu/Norm(r_vec), t) = 0",
            "D(v^2/2 - mu/r, t) = v D(v, t) + mu/r^2 D(r, t); = 0",
            "r^2 = Dot(r_vec, r_vec); v^2 = Dot(v_vec, v_vec); D(r_vec, t) = v_vec",
            "Dot(r_vec, h_vec) = 0; p = h^2/mu; h = Norm(Cross(r_vec, v_vec))",
        ],
    ),
    "angular momentum": (
        "chapter1.NEWTON",
        MOTION,
        "D(h_vec, t) = 0",
        [],
        [
            "D(h_vec, t) = D(Cross(r_vec, v_vec), t);"
            "= Cross(D(r_vec, t), v_vec) + Cross(r_vec, D(v_vec, t));"
            "= Cross(v_vec, v_vec) - mu/r^3 Cross(r_vec, r_vec); = 0",
            "Cross(r_vec, D(v_vec, t)) = -mu/r^3 Cross(r_vec, r_vec) = 0;"
            "D(Cross(r_vec, v_vec), t) = Cross(v_vec, v_vec) + Cross(r_vec, D(v_vec, t));"
            "D(h_vec, t) = 0",
            "D(h_vec, t) = D(r_vec × v_vec, t) = D(r_vec, t) × v_vec + r_vec × D(v_vec, t);"
            "= 0 - mu/r^3 Cross(r_vec, r_vec); = 0",
            "D(h_vec, t) = v_vec × v_vec + r_vec × (-mu r_vec/r^3); = 0",
            "r_vec × D(D(r_vec, t), t) = 0; D(r_vec × D(r_vec, t), t) = 0; D(h_vec, t) = 0",
        ],
        [
            "D(Cross(r_vec, v_vec), t) = 0",
            "D(h_vec, t) = D(Cross(r_vec, v_vec), t) = 0",
            "h_vec = Cross(r_vec, v_vec); D(r_vec, t) = v_vec; Cross(v_vec, v_vec) = 0",
            "Dot(r_vec, v_vec) = r D(r, t)",
        ],
    ),
    "eccentricity vector": (
        "chapter1.NEWTON",
        MOTION,
        "D(Cross(v_vec, h_vec), t) = mu D(r_vec/r, t)",
        ["D(h_vec, t) = 0", "Dot(r_vec, v_vec) = r D(r, t)"],
        [
            "D(Cross(v_vec, h_vec), t) = Cross(D(v_vec, t), h_vec);"
            "= -mu/r^3 Cross(r_vec, Cross(r_vec, v_vec));"
            "= mu/r^3 (r^2 v_vec - Dot(r_vec, v_vec) r_vec);"
            "= mu (v_vec/r - D(r, t) r_vec/r^2); = mu D(r_vec/r, t)",
            "Cross(D(v_vec, t), h_vec) = mu/r^3 Cross(h_vec, r_vec);"
            "Cross(h_vec, r_vec) = r^2 v_vec - r D(r, t) r_vec;"
            "D(r_vec/r, t) = v_vec/r - r_vec D(r, t)/r^2;"
            "D(Cross(v_vec, h_vec), t) = mu D(r_vec/r, t)",
        ],
        ["D(e_vec, t) = 0", "D(Cross(v_vec, h_vec)/mu - r_vec/r, t) = 0", "D(h_vec, t) = 0"],
    ),
    "trajectory": (
        "chapter1.NEWTON",
        "e_vec = Cross(v_vec, h_vec)/mu - r_vec/r",
        "r = p/(1 + e cos(nu))",
        [],
        [
            "Dot(e_vec, r_vec) = Dot(Cross(v_vec, h_vec), r_vec)/mu - Dot(r_vec, r_vec)/r;"
            "= Dot(h_vec, Cross(r_vec, v_vec))/mu - r; = h^2/mu - r;"
            "e r cos(nu) = p - r; r = p/(1 + e cos(nu))",
            "Dot(r_vec, Cross(v_vec, h_vec)) = Dot(Cross(r_vec, v_vec), h_vec) = h^2;"
            "mu Dot(e_vec, r_vec) = h^2 - mu r; mu e r cos nu = h^2 - mu r;"
            "r (1 + e cos nu) = h^2/mu; r = p/(1 + e cos nu)",
            "Dot(e_vec, r_vec) = h^2/mu - r; Dot(e_vec, r_vec) = e r cos(nu);r = p/(1 + e cos(nu))",
            "e r cos(nu) = Dot(e_vec, r_vec) = Dot(Cross(v_vec, h_vec), r_vec)/mu - r = p - r;"
            "r = p/(1 + e cos(nu))",
        ],
        [
            "r = h^2/mu/(1 + e cos(nu))",
            "e r cos(nu) = p - r",
            "Dot(e_vec, r_vec) = e r cos(nu); p = h^2/mu; h^2 = Dot(h_vec, h_vec)",
            "h = r v cos(phi); Dot(r_vec, h_vec) = 0; r_p = p/(1 + e)",
        ],
    ),
    "vis-viva": (
        "chapter1.CONIC",
        "energy = v^2/2 - mu/r",
        "v^2 = mu (2/r - 1/a)",
        ["energy = -mu/(2 a)"],
        [
            "v^2/2 - mu/r = -mu/(2 a); v^2/2 = mu/r - mu/(2 a); v^2 = mu (2/r - 1/a)",
            "v^2 = 2 energy + 2 mu/r; = -mu/a + 2 mu/r; = mu (2/r - 1/a)",
            "= -mu/(2 a); v^2 = 2 mu/r - mu/a",
        ],
        ["v^2 = 2 mu/r - mu/a", "v = sqrt(mu (2/r - 1/a))", "energy = -mu/(2 a)"],
    ),
    "energy from the axis": (
        "chapter1.CONIC",
        "energy = h^2/(2 r_p^2) - mu/r_p",
        "energy = -mu/(2 a)",
        [],
        [
            "= mu p (1 + e)^2/(2 p^2) - mu (1 + e)/p; = mu (e^2 - 1)/(2 p); = -mu/(2 a)",
            "h^2 = mu a (1 - e^2); r_p = a (1 - e);"
            "energy = mu a (1 - e^2)/(2 a^2 (1 - e)^2) - mu/(a (1 - e)); energy = -mu/(2 a)",
        ],
        ["a = -mu/(2 energy)", "= -mu/(2 a)"],
    ),
    "third law": (
        "chapter1.ELLIPSE",
        "period = 2 pi a b/h",
        "period = 2 pi sqrt(a^3/mu)",
        [],
        [
            "b = sqrt(a p); period = 2 pi a sqrt(a p)/sqrt(mu p); = 2 pi sqrt(a^3/mu)",
            "b^2 = a^2 (1 - e^2) = a p; b/h = sqrt(a/mu); period = 2 pi sqrt(a^3/mu)",
            "period^2 = 4 pi^2 a^2 b^2/h^2; = 4 pi^2 a^4 (1 - e^2)/(mu p); = 4 pi^2 a^3/mu;"
            "period = 2 pi sqrt(a^3/mu)",
        ],
        ["= 2 pi sqrt(a^3/mu)", "period^2 = 4 pi^2 a^3/mu", "2 pi a b/h = 2 pi sqrt(a^3/mu)"],
    ),
    "shape from energy": (
        "chapter1.CONIC",
        "p = a (1 - e^2)",
        "e^2 = 1 + 2 energy h^2/mu^2",
        ["p = h^2/mu", "energy = -mu/(2 a)"],
        [
            "e^2 = 1 - p/a; = 1 - h^2/(mu a); = 1 + 2 energy h^2/mu^2",
            "1 - e^2 = p/a; 1/a = -2 energy/mu; 1 - e^2 = -2 energy h^2/mu^2;"
            "e^2 = 1 + 2 energy h^2/mu^2",
            "a = -mu/(2 energy); h^2/mu = -mu (1 - e^2)/(2 energy); e^2 = 1 + 2 energy h^2/mu^2",
            "1 + 2 energy h^2/mu^2 = 1 - h^2/(mu a) = 1 - p/a = e^2",
        ],
        ["e^2 - 1 = 2 energy h^2/mu^2", "e = sqrt(1 + 2 energy h^2/mu^2)"],
    ),
    "solving for the anomaly": (
        "chapter1.CONIC",
        "r = p/(1 + e cos(nu))",
        "cos(nu) = (p - r)/(e r)",
        [],
        ["1 + e cos(nu) = p/r; e cos(nu) = p/r - 1; cos(nu) = (p - r)/(e r)"],
        ["a = p/(1 - e^2)"],
    ),
    "Hohmann's first burn": (
        "chapter3.HOHMANN",
        "dv_1 = v_1 - v_cs1",
        "dv_1 = sqrt(mu/r_1) (sqrt(2 r_2/(r_1 + r_2)) - 1)",
        ["energy = -mu/(r_1 + r_2)"],
        [
            "v_1^2/2 - mu/r_1 = -mu/(r_1 + r_2); v_1 = sqrt(2 mu r_2/(r_1 (r_1 + r_2)));"
            "dv_1 = sqrt(mu/r_1) (sqrt(2 r_2/(r_1 + r_2)) - 1)",
            "v_1 = sqrt(mu p)/r_1; p = 2 r_1 r_2/(r_1 + r_2);"
            "dv_1 = sqrt(2 mu r_2/(r_1 (r_1 + r_2))) - sqrt(mu/r_1);"
            "= sqrt(mu/r_1) (sqrt(2 r_2/(r_1 + r_2)) - 1)",
        ],
        ["dv_1 = v_cs1 (sqrt(r_2/a_t) - 1)", "v_cs1 = sqrt(mu/r_1); v_1 = h/r_1"],
    ),
    "Kepler's equation": (
        "chapter4.ELLIPSE",
        "t - T = 2 area/h",
        "t - T = sqrt(a^3/mu) (E - e sin(E))",
        ["area = a b (E - e sin(E))/2"],
        [
            "= a b (E - e sin E)/h; = a^2 (E - e sin E)/sqrt(mu a); = sqrt(a^3/mu) (E - e sin E)",
            "b/h = sqrt(a/mu); t - T = 2 area sqrt(a/mu)/b; t - T = sqrt(a^3/mu) (E - e sin E)",
        ],
        ["sqrt(mu/a^3) (t - T) = E - e sin(E)", "area = a b (E - e sin(E))/2"],
    ),
    "far from near": (
        "chapter1.CONIC",
        "r_a = a (1 + e)",
        "r_a = r_p (1 + e) / (1 - e)",
        ["r_p = a (1 - e)"],
        [
            "a = r_p / (1 - e); r_a = r_p (1 + e) / (1 - e)",
            "r_a = (r_p / (1 - e)) (1 + e); r_a = r_p (1 + e) / (1 - e)",
            "r_a/r_p = a (1 + e)/(a (1 - e)); r_a = r_p (1 + e) / (1 - e)",
        ],
        ["r_a (1 - e) = r_p (1 + e)"],
    ),
    "shape from the apses": (
        "chapter1.CONIC",
        "r_p = a (1 - e)",
        "e = (r_a - r_p)/(r_a + r_p)",
        ["r_a = a (1 + e)"],
        [
            "r_a/r_p = (1 + e)/(1 - e); e = (r_a - r_p)/(r_a + r_p)",
            "(r_a - r_p)/(r_a + r_p) = 2 a e/(2 a) = e",
        ],
        ["e (r_a + r_p) = r_a - r_p"],
    ),
    "impact parameter": (
        "chapter8.ASYMPTOTE",
        "y v_inf = r_p v0",
        "y^2 = r_p^2 (1 + 2 mu/(r_p v_inf^2))",
        ["v0^2 = v_inf^2 + 2 mu/r_p"],
        [
            "y^2 = r_p^2 v0^2/v_inf^2; = r_p^2 (v_inf^2 + 2 mu/r_p)/v_inf^2;"
            "= r_p^2 (1 + 2 mu/(r_p v_inf^2))",
            "y v_inf = r_p sqrt(v_inf^2 + 2 mu/r_p); y^2 = r_p^2 (1 + 2 mu/(r_p v_inf^2))",
        ],
        ["y^2 = r_p^2 + 2 mu r_p/v_inf^2", "y = r_p sqrt(1 + 2 mu/(r_p v_inf^2))"],
    ),
}
