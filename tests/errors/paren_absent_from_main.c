int main {  // error: \(|parenthes
    return 0;
}
