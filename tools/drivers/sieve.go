package main

// maxNecklace is the longest cycle that the sieve looks for. About one register in that many has no
// cycle so short, while the sieve's work doubles with each further bit.
const maxNecklace = 22

// necklace is a periodic sequence: its first 64 bits, and its period.
type necklace struct {
	bits   uint64
	period int
}

// lyndonWords returns each nonzero sequence of period up to longest once, by Duval's algorithm
// (Theoretical Computer Science 60, 1988).
func lyndonWords(longest int) (all []necklace) {
	for word := []uint64{0}; ; {
		period := len(word)
		for len(word) < longest {
			word = append(word, word[len(word)-period])
		}
		for len(word) > 0 && word[len(word)-1] == 1 {
			word = word[:len(word)-1]
		}
		if len(word) == 0 {
			return all
		}
		word[len(word)-1] = 1
		n := necklace{period: len(word)}
		for i := range 64 {
			n.bits |= word[i%n.period] << i
		}
		all = append(all, n)
	}
}

// sieve returns the candidates for P whose register outputs none of the necklaces. To output one, P
// must take given values in given rows, so each necklace strikes out a subcube of the truth tables.
func (f *family) sieve(necklaces []necklace) (left []table) {
	var struck [1 << 16]bool
	for _, n := range necklaces {
		var rows [2]table // where P must be 0, and 1
		rows[0] = 1
		for i := 0; i < n.period && rows[0]&rows[1] == 0; i++ {
			x := n.bits >> i
			rows[x>>f.order&1^f.outer(x)] |= 1 << f.index(x)
		}
		if rows[0]&rows[1] != 0 {
			continue
		}
		free := ^(rows[0] | rows[1])
		for s := free; s != 0; s = (s - 1) & free {
			struck[rows[1]|s] = true
		}
		struck[rows[1]] = true
	}
	for _, p := range candidates() {
		if !struck[p] {
			left = append(left, p)
		}
	}
	return left
}
