int main() {  // error: outside the fragment
}
