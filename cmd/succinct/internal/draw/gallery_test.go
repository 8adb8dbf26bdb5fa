package draw_test

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/neo4j-succinct/neo4j-succinct/cmd/succinct/internal/draw"
)

var update = flag.Bool("update", false, "rewrite the pictures in docs/images")

// sample reads rows of a name and two values, between commas.
func sample(first, second, rows string) (nodes []props) {
	for row := range strings.SplitSeq(rows, ",") {
		fields := strings.Fields(row)
		nodes = append(nodes, props{"name": fields[0], first: fields[1], second: fields[2]})
	}
	return nodes
}

func TestTheManualsPicturesAreCurrent(t *testing.T) {
	s := newStudio(t)
	var bookings []props
	for i, stay := range [][2]int{
		{1, 5}, {1, 3}, {2, 6}, {3, 7}, {4, 11}, {5, 8}, {6, 9}, {7, 10}, {8, 12}, {9, 16}, {10, 13}, {11, 14}, {12, 15},
		{13, 17}, {15, 22}, {15, 18}, {16, 19}, {18, 21}, {19, 23}, {20, 27}, {21, 24}, {23, 26}, {24, 28}, {26, 30}, {27, 29},
	} {
		bookings = append(bookings, props{"name": fmt.Sprint("B", 101+i), "arrival": fmt.Sprintf("2026-06-%02d", stay[0]), "departure": fmt.Sprintf("2026-06-%02d", stay[1])})
	}
	s.project("bookings", props{"key": "name", "start": "arrival", "end": "departure", "keepValues": true}, bookings)
	s.project("ferries", props{"key": "name", "orders": []any{"departs", "arrives"}, "keepValues": true}, sample("departs", "arrives",
		`Auk 06:00 09:10, Brant 06:20 08:30, Coot 06:40 12:10, Dunlin 07:00 09:20, Eider 07:20 10:40, Fulmar 07:40 08:50, Gannet 08:00 09:40,
		Heron 08:20 11:10, Ibis 08:40 12:30, Jaeger 09:00 10:20, Knot 09:20 13:20, Loon 09:40 12:50`))
	s.project("shifts", props{"key": "name", "start": "start", "end": "end", "period": "PT24H", "keepValues": true}, sample("start", "end",
		`Night 22:00 06:30, Early 06:00 14:30, Late 14:00 22:30, Bakery 03:00 09:00, Desk 09:00 17:00, Bar 18:00 01:30,
		Laundry 07:30 12:00, Kitchen 12:30 21:00, Audit 23:30 04:00`))
	// A net, which is a triangle with a tail at each corner. One corner and one tail have twins.
	var members []props
	for _, name := range strings.Fields("api auth billing web login invoices mobile cli api-v2") {
		members = append(members, props{"name": name})
	}
	s.project("services", props{"key": "name", "relationshipType": "CALLS"}, members, [][2]int{
		{0, 1}, {1, 2}, {0, 2}, {0, 3}, {1, 4}, {2, 5}, {0, 6}, {0, 7}, {8, 0}, {8, 1}, {8, 2}, {8, 3}, {8, 6}, {8, 7},
	}...)
	var visits []props
	for visit := range strings.SplitSeq(`Ada Library 08:00 10:00, Ben Library 09:00 10:45, Gus Library 11:15 13:00, Fay Library 13:30 15:30,
		Hana Library 14:30 17:00, Ben Canteen 11:15 12:45, Cleo Canteen 12:00 13:15, Hana Canteen 08:30 10:00, Fay Canteen 09:15 10:30,
		Ada Canteen 14:00 15:15, Cleo Lab 13:45 15:30, Dev Lab 14:30 16:45, Eli Lab 08:15 11:00, Gus Lab 09:00 10:45, Ada Lab 11:30 13:00`, ",") {
		f := strings.Fields(visit)
		visits = append(visits, props{"person": f[0], "room": f[1], "from": f[2], "till": f[3]})
	}
	s.project("contacts", props{"owner": "person", "groupBy": "room", "start": "from", "end": "till"}, visits)
	var rooms []props
	for _, name := range strings.Fields("Hall Kitchen Dining Lounge Study Pantry Porch Stairs Garden Garage") {
		rooms = append(rooms, props{"name": name})
	}
	s.project("doors", props{"key": "name", "relationshipType": "DOOR"}, rooms, [][2]int{
		{0, 1}, {0, 2}, {0, 3}, {0, 4}, {0, 6}, {0, 7}, {1, 2}, {1, 5}, {2, 3}, {3, 4}, {2, 8}, {3, 8}, {1, 8}, {5, 9}, {6, 9},
	}...)

	for _, picture := range []struct {
		file, graph string
		options     draw.Options
	}{
		{"timeline.svg", "bookings", draw.Options{Path: []string{"B101", "B124"}}},
		{"contacts.svg", "contacts", draw.Options{Path: []string{"Ada", "Dev"}}},
		{"crossings.svg", "ferries", draw.Options{Clique: true}},
		{"dial.svg", "shifts", draw.Options{Path: []string{"Bakery", "Bar"}}},
		{"tree.svg", "services", draw.Options{Tree: true, Witness: "interval"}},
		{"visibility.svg", "doors", draw.Options{Visibility: true, Path: []string{"Garage", "Study"}}},
	} {
		svg, err := draw.SVG(t.Context(), s.client, picture.graph, picture.options)
		s.must(err)
		path := filepath.Join("..", "..", "..", "..", "docs", "images", picture.file)
		if *update {
			s.must(os.WriteFile(path, svg, 0o644))
		}
		stored, err := os.ReadFile(path)
		s.must(err)
		// Coordinates may round another way on another processor.
		if !bytes.Equal(withoutDigits(stored), withoutDigits(svg)) {
			t.Errorf("%s is out of date: run go test ./cmd/succinct/internal/draw -update", picture.file)
		}
	}
}

func withoutDigits(svg []byte) []byte {
	return bytes.Map(func(r rune) rune {
		if strings.ContainsRune("-0123456789\r", r) {
			return -1
		}
		return r
	}, svg)
}
