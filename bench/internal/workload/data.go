package workload

import (
	"compress/gzip"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"strconv"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/internal/shareddata"
)

// Day is the unit of a table of dates.
const Day = 24 * time.Hour

const hotelFile = "hotel_stays.csv.gz"

func everyRow([]string) bool { return true }

func flights() (Table, error) {
	return read("flights_jan2013.csv.gz", "2006-01-02 15:04", time.Minute, everyRow)
}

func allStays() (Table, error) { return read(hotelFile, time.DateOnly, Day, everyRow) }

// cityStays are the stays that took place in the City Hotel's rooms of type D.
func cityStays() (Table, error) {
	return read(hotelFile, time.DateOnly, Day, func(row []string) bool {
		return row[1] == "City Hotel" && row[2] == "D" && row[3] == "0"
	})
}

// read loads a file whose first column is a key and whose last two are times.
func read(name, layout string, unit time.Duration, keep func(row []string) bool) (Table, error) {
	t := Table{Dates: unit == Day}
	path, err := shareddata.Find(name)
	if err != nil {
		return t, fmt.Errorf("%w: put the data sets there, or run with -small", err)
	}
	file, err := os.Open(path)
	if err != nil {
		return t, err
	}
	defer func() { _ = file.Close() }() // only read
	text, err := gzip.NewReader(file)
	if err != nil {
		return t, err
	}
	rows, err := csv.NewReader(text).ReadAll()
	if err != nil {
		return t, err
	}
	for _, row := range rows[1:] {
		if !keep(row) {
			continue
		}
		key, keyErr := strconv.ParseInt(row[0], 10, 64)
		first, firstErr := time.Parse(layout, row[len(row)-2])
		second, secondErr := time.Parse(layout, row[len(row)-1])
		if err := errors.Join(keyErr, firstErr, secondErr); err != nil {
			return t, fmt.Errorf("%s: %w", name, err)
		}
		t.Keys = append(t.Keys, key)
		t.First, t.Second = append(t.First, first.UnixNano()/int64(unit)), append(t.Second, second.UnixNano()/int64(unit))
	}
	return t, nil
}
