-- What the property scripts share. The first argument of each is its number of trials.
trials = quick -> if #scriptCommandLine > 1 then value scriptCommandLine#1 else quick;
pick = L -> L#(random(#L));
-- Few terms and small coefficients make for singular, reducible and non-reduced schemes.
form = (d, R) -> sum(1 + random 3, i -> pick {-2, -1, 1, 1, 3} * product(d, j -> pick gens R));
scheme = R -> ideal apply(1 + random 3, i -> form(pick {1, 2, 2, 3}, R));
affineScheme = R -> ideal apply(1 + random 2, i -> form(pick {1, 2, 2, 3}, R) + form(1, R) + pick {0, 0, 1});
agree = (what, I, a, b) -> if a != b then error(what | " differ for " | toString I | ": " | toString(a, b));
