package model

var Words = words
