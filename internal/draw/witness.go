package draw

import (
	"math"
	"math/cmplx"

	"github.com/neo4j-succinct/neo4j-succinct/host"
)

// mostWitnessNodes is the largest witness that is drawn by itself.
const mostWitnessNodes = 40

// drawWitness draws the witness's nodes, and the relationships among them.
func (p *picture) drawWitness() error {
	n := len(p.marks.witness)
	if n == 0 || n > mostWitnessNodes {
		return nil
	}
	var edges [][2]int
	for i, node := range p.marks.witness {
		err := p.each("neighbors", func(row host.Row) {
			if j := p.marks.place[keyOf(row.Get("node"))]; j > i {
				edges = append(edges, [2]int{i, j})
			}
		}, node)
		if err != nil {
			return err
		}
	}
	p.y += 12
	p.heading("The witness by itself")
	places := layOut(n, edges)
	var reach [2]float64
	for _, z := range places {
		reach = [2]float64{max(reach[0], math.Abs(real(z))), max(reach[1], math.Abs(imag(z)))}
	}
	zoom := min(110, 380/reach[0], (110+4*float64(n))/reach[1])
	middle := p.y + zoom*reach[1] + 16
	at := func(i int) (x, y float64) { return pageWidth/2 + zoom*real(places[i]), middle + zoom*imag(places[i]) }
	for _, edge := range edges {
		x1, y1 := at(edge[0])
		x2, y2 := at(edge[1])
		p.line("link edge", "", x1, y1, x2, y2)
	}
	for i, key := range p.marks.keys {
		x, y := at(i)
		words := fit(key, max(zoom*0.75, 32))
		p.rect("witness shape marked", fit(key, 400), x-chipWidth(words)/2, y-11, chipWidth(words), 22)
		p.text("middle marked", x, y, words)
	}
	p.y = middle + zoom*reach[1] + 24
	return nil
}

// layOut places n vertices about the origin, so that their distances in the plane
// are near those in the graph. It keeps the best of a few starts of stress majorization.
func layOut(n int, edges [][2]int) (best []complex128) {
	hops := make([][]float64, n)
	for i := range hops {
		hops[i] = make([]float64, n)
		for j := range n {
			hops[i][j] = float64(min(n, n*(i-j)*(i-j)))
		}
	}
	for _, e := range edges {
		hops[e[0]][e[1]], hops[e[1]][e[0]] = 1, 1
	}
	for k := range n {
		for i := range n {
			for j := range n {
				hops[i][j] = min(hops[i][j], hops[i][k]+hops[k][j])
			}
		}
	}
	least := math.Inf(1)
	for start := range 8 {
		places := make([]complex128, n)
		for i := range places {
			places[i] = cmplx.Rect(1+float64(i)/float64(n), float64(i*(start+1))*2.4)
		}
		stress := 0.0
		for range 200 {
			stress = relax(places, hops)
		}
		if stress < least-1e-6 {
			best, least = places, stress
		}
	}
	// Centre them, and turn their long way across the page.
	var sum, moment complex128
	for _, z := range best {
		sum += z
	}
	for i := range best {
		best[i] -= sum / complex(float64(n), 0)
		moment += best[i] * best[i]
	}
	if cmplx.Abs(moment) < 0.1 && len(edges) > 0 { // a round shape rests on an edge
		side := best[edges[0][0]] - best[edges[0][1]]
		moment = side * side
	}
	for i := range best {
		best[i] *= cmplx.Rect(1, -cmplx.Phase(moment)/2)
	}
	return best
}

// relax moves each vertex to where the others want it, and returns the stress that it found.
func relax(places []complex128, hops [][]float64) (stress float64) {
	for i := range places {
		var pull, weights complex128
		for j, z := range places {
			if want, have := hops[i][j], max(cmplx.Abs(places[i]-z), 1e-9); i != j {
				weight := complex(1/(want*want), 0)
				pull, weights = pull+weight*(z+(places[i]-z)*complex(want/have, 0)), weights+weight
				stress += (have/want - 1) * (have/want - 1)
			}
		}
		if weights != 0 {
			places[i] = pull / weights
		}
	}
	return stress
}
