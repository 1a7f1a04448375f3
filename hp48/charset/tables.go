package charset

// special holds the characters 128 to 159. The other codes are those of Latin-1.
var special = [32]string{
	"∡", "x̄", "∇", "√", "∫", "Σ", "▶", "π", "∂", "≤", "≥", "≠", "α", "→", "←", "↓",
	"↑", "γ", "δ", "ε", "η", "θ", "λ", "ρ", "σ", "τ", "ω", "Δ", "Π", "Ω", "■", "∞",
}

// trigraphs holds the two characters that follow the backslash, for each code
// that is not sent as a number.
var trigraphs = [256]string{
	128: "<)", 129: "x-", 130: ".V", 131: "v/", 132: ".S", 133: "GS", 134: "|>", 135: "pi",
	136: ".d", 137: "<=", 138: ">=", 139: "=/", 140: "Ga", 141: "->", 142: "<-", 143: "|v",
	144: "|^", 145: "Gg", 146: "Gd", 147: "Ge", 148: "Gn", 149: "Gh", 150: "Gl", 151: "Gr",
	152: "Gs", 153: "Gt", 154: "Gw", 155: "GD", 156: "PI", 157: "GW", 158: "[]", 159: "oo",
	171: "<<", 176: "^o", 181: "Gm", 187: ">>", 215: ".x", 216: "O/", 223: "Gb", 247: ":-",
}
