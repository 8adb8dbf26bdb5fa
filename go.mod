module github.com/neo4j-succinct/neo4j-succinct

go 1.26.0
